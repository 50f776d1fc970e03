/** The half-frame of Li and Li (2007, 14.2): one column, with half a beam at each floor. */
import { sum } from "../../../statistics/descriptive.js";
import type { MemberDefinition, Model } from "../../../structure/model.js";
import { interiorStiffening } from "../../hinges/series.js";
import type { Draft } from "../draft.js";
import type { Bar, Floor } from "../grid.js";
import { swayingFloors } from "../lateral.js";
import type { Framing } from "../members.js";
import { type BarEnd, ENDS, type Scheme } from "../scheme.js";
import {
  addSection,
  columnsUnder,
  elasticShareOf,
  frameNode,
  overturningRigidity,
  rigiditiesOf,
  swayStiffness,
} from "./parts.js";
import { isSummable, sumSprings } from "./sum-springs.js";

/** β of 14.50: the members of a storey do not all begin to yield together. Li and Li give 0.7 to 0.9. */
const UNEVEN_YIELDING = 0.8;
const HINGE_HARDENING = 0.015;
/** The column's axial stiffness over that of the prop, which stands for the stretch of all the columns. */
const INEXTENSIBLE = 1e4;

export function addHalfFrame(framing: Framing, full: Model, draft: Draft): void {
  const { scheme } = framing;
  const { model } = draft;
  const reach = scheme.grid.plan.x / scheme.building.bays.length / 2;
  const x = -3 * reach;
  const propNode = (storey: number): string => `prop-${storey}`;
  for (const { storey, height } of scheme.grid.floors) {
    model.nodes[frameNode(storey)] = [x, height];
    model.nodes[propNode(storey)] = [x + reach, height];
  }
  model.supports[propNode(0)] = "pinned";
  for (const floor of swayingFloors(scheme)) {
    const { storey } = floor;
    const EA = overturningRigidity(scheme, floor) / reach ** 2;
    const columns = framedColumns(scheme, floor);
    const EI = sum(columns.map((bar) => stiffened(framing, bar) * rigiditiesOf(scheme, bar).EI));
    const [feet, tops] = ENDS.map((end) =>
      columns.map((bar) => ({ bar, end })).filter(({ bar }) => !scheme.isFree(bar, end)),
    );
    if (storey === 1) model.supports[frameNode(0)] = feet.length > 0 ? "fixed" : "pinned";
    if (feet.length > 0 && feet.length < tops.length) {
      scheme.notes.error(["base"], "a half-frame needs all of its columns fixed or all pinned");
    }
    const add = (name: string, nodes: [string, string], ends: BarEnd[][], axial: number, flexural: number): void => {
      model.members[name] = { nodes, ...summed(framing, draft, name, ends, [axial, flexural]) };
    };
    add(`column-${storey}`, [frameNode(storey - 1), frameNode(storey)], [feet, tops], INEXTENSIBLE * EA, EI);

    // The prop is the bending bar of 14.71: the half-beams' shears stretch it, and so tilt the floors.
    const section = addSection(scheme, draft, propNode(storey), { EA, EI });
    const nodes: [string, string] = [propNode(storey - 1), propNode(storey)];
    model.members[propNode(storey)] = { nodes, section, element: "elastic", ends: ["pin", "pin"] };
    model.diaphragms[storey - 1].push(frameNode(storey), propNode(storey));
    const beams = floor.joints.flatMap((joint) => scheme.fixedBeams(joint));
    if (beams.length === 0) continue;
    const restraint = sum(beams.map(({ bar, end }) => stiffened(framing, bar) * swayStiffness(scheme, bar, end)));
    add(`beam-${storey}`, [frameNode(storey), propNode(storey)], [beams, []], EA, (restraint * reach) / 3);
    model.members[`beam-${storey}`].ends = [model.members[`beam-${storey}`].ends?.[0] ?? "rigid", "pin"];
    addPanel(floor, full, draft);
  }
}

/** Columns that no beam restrains take next to no shear, unless there are no others. */
function framedColumns(scheme: Scheme, floor: Floor): Bar[] {
  const all = columnsUnder(floor);
  const framed = all.filter(({ ends }) => ends.some((joint) => scheme.fixedBeams(joint).length > 0));
  return framed.length > 0 ? framed : all;
}

function stiffened(framing: Framing, bar: Bar): number {
  return framing.hasHingeSprings(bar) ? interiorStiffening(framing.scheme.building.hinges.stiffnessRatio) : 1;
}

/** One member for several, given those of their ends that carry moment at each of its own. */
function summed(framing: Framing, draft: Draft, name: string, ends: BarEnd[][], [EA, EI]: number[]) {
  const { scheme } = framing;
  const refuse = (message: string): void => scheme.notes.error(["reducedModel"], message, name);
  const springs = ends.map((group) => {
    const laws = group.flatMap(({ bar, end }) => framing.endLaw(bar, end, "x") ?? []);
    if (laws.length > 0 && laws.length < group.length) refuse("members that are summed must all have springs, or none");
    if (!laws.every(isSummable)) refuse("only springs with a k, other than multilinear ones, can be summed");
    return laws.length > 0 && laws.every(isSummable) ? draft.spring(`${name}-hinge`, sumSprings(laws)) : "rigid";
  }) as [string, string];
  const yielding = ends.map((group) => group.filter(({ bar }) => ["hinged", "fibre"].includes(framing.elementOf(bar))));
  if (yielding.flat().length === 0) {
    return { section: addSection(scheme, draft, name, { EA, EI }), element: "elastic", ends: springs } as const;
  }
  if (yielding.flat().length < ends.flat().length) refuse("members that are summed must all yield, or none");
  const moments = yielding.map((group) => group.map(({ bar, end }) => framing.plasticMoment(bar, end)));
  const [total, largest] = [sum(moments.flat()), Math.max(...moments.map(sum))];
  const first = sum(yielding.flat().map(({ bar, end }, i) => elasticShareOf(scheme, bar, end) * moments.flat()[i]));
  const [start, end] = moments.map((group) => ({ moment: sum(group) || largest }));
  return {
    section: addSection(scheme, draft, name, { EA, EI, Mp: largest }),
    element: "hinged",
    ends: springs,
    interior: "first-order",
    surface: "moment",
    softening: "li",
    firstYield: (UNEVEN_YIELDING * first) / total,
    hardening: HINGE_HARDENING,
    endCapacity: [start, end],
    spanHinge: false,
  } satisfies Omit<Extract<MemberDefinition, { element: "hinged" }>, "nodes">;
}

/** Panels of one floor share their stiffness and strength (14.48 and 14.54), at their mean size. */
function addPanel(floor: Floor, full: Model, { model }: Draft): void {
  const panels = floor.joints.flatMap(({ name }) => full.panels?.[name] ?? []);
  if (panels.length === 0) return;
  const volumes = panels.map(({ depth, width, thickness = 0 }) => depth * width * thickness);
  const [depth, width] = (["depth", "width"] as const).map((key) => sum(panels.map((p) => p[key])) / panels.length);
  const strength = sum(panels.map(({ axialRatio = 0 }, i) => volumes[i] * Math.sqrt(1 - Number(axialRatio) ** 2)));
  model.materials.steel = full.materials.steel;
  model.panels ??= {};
  model.panels[frameNode(floor.storey)] = {
    depth,
    width,
    thickness: sum(volumes) / (depth * width),
    material: "steel",
    axialRatio: Math.sqrt(Math.max(1 - (strength / sum(volumes)) ** 2, 0)),
    hardening: panels[0].hardening,
  };
}
