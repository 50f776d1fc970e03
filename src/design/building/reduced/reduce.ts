import type { Model } from "../../../structure/model.js";
import { Draft } from "../draft.js";
import { addLeaningColumns, leaderOf } from "../floors.js";
import type { Bar } from "../grid.js";
import { addLateralLoad, swayingFloors } from "../lateral.js";
import type { Framing } from "../members.js";
import { ENDS } from "../scheme.js";
import { addHalfFrame } from "./half-frame.js";
import { addSection, gravityOn, rigiditiesOf } from "./parts.js";
import { addShearBending } from "./shear-bending.js";

/**
 * A plane building as three parts that sway together (Li and Li 2007, 14.70): its reduced moment frame, its braces in a
 * pin-jointed truss, and a leaning column under all of its gravity load. The floors keep their first joints' names.
 */
export function reduce(framing: Framing, full: Model, braces: string[], pattern: number[]): Model {
  const { scheme } = framing;
  const { floors } = scheme.grid;
  const draft = new Draft(scheme.units);
  const { model } = draft;
  model.levels = full.levels;
  for (const floor of floors) {
    const leader = leaderOf(scheme, floor);
    model.nodes[leader] = full.nodes[leader];
    if (floor.storey === 0) model.supports[leader] = "pinned";
    else {
      const masses = floor.joints.map(({ name }) => full.masses[name]);
      model.masses[leader] = {
        ux: masses.reduce<number>((all, m) => all + (typeof m === "object" ? (m.ux ?? 0) : 0), 0),
      };
      model.diaphragms.push([leader]);
    }
  }
  if (scheme.building.reducedModel === "half-frame") addHalfFrame(framing, full, draft);
  else addShearBending(framing, pattern, draft);
  addTruss(framing, full, braces, draft);
  const gravity = swayingFloors(scheme).map((floor) => [floor, gravityOn(scheme, floor)] as const);
  addLeaningColumns(scheme, floors, new Map(gravity), draft);
  addLateralLoad(scheme, draft, "x", pattern);
  scheme.notes.throwErrors();
  return model;
}

/** The braces as they are, the columns under them as bars, and any beam that braces meet in its span, between pins. */
function addTruss(framing: Framing, full: Model, braces: string[], draft: Draft): void {
  const { scheme, bracing } = framing;
  const { model } = draft;
  const columns = new Set<Bar>();
  for (const joint of bracing.bays.flatMap(({ ends }) => ends)) {
    for (let column = joint.below; column; column = column.ends[0].below) columns.add(column);
  }
  for (const column of columns) {
    const { EA, EI } = rigiditiesOf(scheme, column);
    const nodes = column.ends.map(({ name }) => name) as [string, string];
    const section = addSection(scheme, draft, `${scheme.profileAt(column, 0).name}-bar`, { EA, EI });
    model.members[column.name] = { nodes, section, element: "elastic", ends: ["pin", "pin"] };
    const floor = model.diaphragms[column.storey - 1];
    if (!floor.includes(nodes[1])) floor.push(nodes[1]);
  }
  const beams = scheme.grid.bars.filter((bar) => bar.role === "beams" && bracing.stations(bar).length > 0);
  for (const name of [...braces, ...beams.flatMap((beam) => framing.partsOf(beam))]) {
    model.members[name] = structuredClone(full.members[name]);
  }
  for (const beam of beams) {
    for (const end of ENDS) {
      const part = model.members[framing.partsOf(beam).at(-end) ?? ""];
      part.ends = (part.ends ?? ["rigid", "rigid"]).with(end, "pin") as [string, string];
    }
  }
  for (const { nodes, section, ends = [] } of Object.values(model.members)) {
    for (const node of nodes) {
      model.nodes[node] ??= full.nodes[node];
      if (full.supports[node]) model.supports[node] = "pinned";
    }
    for (const spring of ends) if (full.springs[spring]) model.springs[spring] ??= full.springs[spring];
    model.sections[section] ??= full.sections[section];
    const { material } = model.sections[section];
    model.materials[material] ??= full.materials[material];
  }
}
