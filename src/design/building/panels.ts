import type { PanelWeb } from "../../structure/model.js";
import type { Draft } from "./draft.js";
import type { Direction, Joint } from "./grid.js";
import { directionsOf } from "./lateral.js";
import type { Scheme } from "./scheme.js";

/** Adds a panel zone at every joint above the ground where a beam passes a moment to the column. */
export function addPanels(scheme: Scheme, draft: Draft): void {
  const { building, grid, schedules, notes } = scheme;
  const { panelZones } = building;
  if (!panelZones) return;
  const doublerOf = schedules.of(panelZones.doublers, "panelZones", "doublers");
  // A half-frame's column does not carry the real columns' forces.
  const follows = panelZones.axialForce === "current" && building.reducedModel !== "half-frame";
  if (follows && grid.space) notes.error(["panelZones", "axialForce"], "can be current in a plane frame only");
  for (const joint of grid.floors.flatMap(({ joints }) => joints)) {
    const { below } = joint;
    if (!below || !scheme.hasPanel(joint)) continue;
    const profile = scheme.profileAt(below, 1);
    const section = profile.fibres();
    const depth = 2 * scheme.face(below, 1);
    if ((section?.shape !== "I" && section?.shape !== "box" && section?.shape !== "tube") || depth === 0) {
      notes.error(["panelZones"], "a panel needs a steel column, and beams, with a shape", joint.name);
      continue;
    }
    const [x, y] = directionsOf(scheme).map((direction): PanelWeb => {
      const strong = scheme.axisAlong(below, direction) === "strong";
      const width = strong ? profile.depth : profile.width;
      if (!isFixedAlong(scheme, joint, direction)) return { width };
      // Half of a round tube's area resists shear.
      const walls = section.shape === "I" ? 2 * section.tf : (section.shape === "box" ? 2 : Math.PI / 2) * section.t;
      return { width, thickness: strong && section.shape === "I" ? section.tw + (doublerOf(joint) ?? 0) : walls };
    });
    const axial = (scheme.axial(below) + (joint.above ? scheme.axial(joint.above) : 0)) / 2;
    const axialRatio = axial / (profile.elastic(0).A * (building.steel?.fy ?? NaN));
    if (axialRatio >= 1) notes.error(["panelZones"], "gravity alone crushes a panel", joint.name);
    if (doublerOf(joint) && section.shape !== "I") {
      notes.error(["panelZones", "doublers"], "only the web of an I takes doubler plates", joint.name);
    }
    draft.model.panels ??= {};
    draft.model.panels[joint.name] = {
      depth,
      ...x,
      axialRatio: follows ? "current" : axialRatio,
      hardening: panelZones.hardening,
      y,
    };
  }
}

function isFixedAlong(scheme: Scheme, joint: Joint, direction: Direction): boolean {
  return scheme.fixedBeams(joint).some(({ bar }) => bar.direction === direction);
}
