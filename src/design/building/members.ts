import type { SectionDefinition } from "../../mechanics/sections/definitions.js";
import type { MemberDefinition } from "../../structure/model.js";
import { interiorStiffening } from "../hinges/series.js";
import type { Building, ELEMENTS } from "./definition.js";
import type { Draft } from "./draft.js";
import type { Bar, Direction } from "./grid.js";
import { ENDS, type End, type Scheme } from "./scheme.js";
import { springMaker } from "./springs.js";

type Element = (typeof ELEMENTS)[number];

/** Adds the section of a bar's part at one end, and gives its name. */
function addSection(scheme: Scheme, draft: Draft, bar: Bar, end: End, element: Element): string {
  const profile = scheme.profileAt(bar, end);
  let { name } = profile;
  let section: SectionDefinition = profile.elastic(scheme.axial(bar));
  if (scheme.grid.space ? !(section.Iweak && section.J) : scheme.isTurned(bar) && !section.Iweak) {
    scheme.notes.error([bar.role], `a section needs Iweak${scheme.grid.space ? " and J" : ""}`, name);
  }
  if (element === "springs" && !scheme.isPinEnded(bar)) {
    const factor = interiorStiffening(scheme.building.hinges.stiffnessRatio);
    const { shape, material, A, I, Iweak, J } = section;
    section = { shape, material, A, I: I * factor, Iweak: Iweak && Iweak * factor, J };
    name += "-interior";
  } else if (element === "fibre" || (element === "hinged" && scheme.building.concrete)) {
    const shaped = profile.fibres();
    if (!shaped) scheme.notes.error([bar.role], `a ${element} member needs a section with a shape`, name);
    section = shaped ?? section;
  }
  if (scheme.isTurned(bar) && !scheme.grid.space) [section, name] = [{ ...section, axis: "weak" }, `${name}-weak`];
  return draft.section(name, section, profile.materials);
}

/** Adds the beams and columns, each as one member or, if it is spliced, as two. */
export function addMembers(scheme: Scheme, draft: Draft, elements: Building["element"]): void {
  const { model } = draft;
  const { space, bars } = scheme.grid;
  const elementOf = scheme.schedules.of(elements, "element");
  const springAt = springMaker(scheme);
  for (const bar of bars) {
    const element = elementOf(bar) ?? "springs";
    const endsAlong = (direction: Direction): string[] =>
      ENDS.map((end) => {
        if (scheme.isFree(bar, end)) return bar.role === "beams" ? "pin" : "rigid";
        const law = element === "springs" ? springAt(bar, end, direction) : undefined;
        const weak = scheme.axisAlong(bar, direction) === "weak" ? "-weak" : "";
        return law ? draft.spring(`${scheme.profileAt(bar, end).name}${weak}-hinge`, law) : "rigid";
      });
    const spaceColumn = space && bar.role === "columns";
    const turned = spaceColumn && scheme.isTurned(bar);
    const ends = endsAlong(bar.direction ?? (turned ? "y" : "x"));
    const weakEnds = spaceColumn ? endsAlong(turned ? "x" : "y") : [];

    const addPart = (name: string, nodes: string[], own: readonly End[]): void => {
      const pair = (key: string, names: string[]): object => {
        const kept = ENDS.map((end) => (own.includes(end) && names[end]) || "rigid");
        return kept.some((name) => name !== "rigid") ? { [key]: kept } : {};
      };
      model.members[name] = {
        nodes,
        section: addSection(scheme, draft, bar, own[0], element),
        element: element === "springs" ? "elastic" : element,
        ...pair("ends", ends),
        ...pair("weakEnds", weakEnds),
        ...(turned && { web: [0, 1, 0] }),
      } as MemberDefinition;
    };
    const [start, end] = bar.ends;
    const splice = scheme.splice(bar);
    if (splice === undefined) {
      addPart(bar.name, [start.name, end.name], ENDS);
      continue;
    }
    if (splice >= bar.length)
      scheme.notes.error(["splices"], "a splice must lie below the top of its storey", bar.name);
    const node = `splice-${end.name}`;
    model.nodes[node] = start.point.with(-1, start.point[start.point.length - 1] + splice);
    addPart(bar.name, [start.name, node], [0]);
    addPart(`${bar.name}-upper`, [node, end.name], [1]);
  }
}
