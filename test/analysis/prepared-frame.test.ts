import { describe, expect, test } from "vitest";
import { prepareFrame } from "../../src/analysis/prepared-frame.js";
import { runStatic } from "../../src/analysis/static-path.js";
import {
  bar,
  CANTILEVER_STIFFNESS,
  cantilever,
  E,
  G,
  HEIGHT,
  I,
  massFor,
  modelOf,
  relativeError,
  twoStoreys,
} from "./frames.js";

const summaryOf = (model) => prepareFrame(model).summary;
const periodOf = (mass, stiffness) => 2 * Math.PI * Math.sqrt(mass / stiffness);

function faultsOf(model) {
  try {
    prepareFrame(model);
  } catch (error) {
    return error.faults.map(({ path, message }) => `${path.join(".")}: ${message}`);
  }
  return [];
}

function withLeaningColumn(weight) {
  const model = cantilever({ geometry: "p-delta", diaphragms: [["top", "head"]] });
  Object.assign(model.nodes, { foot: [5, 0], head: [5, HEIGHT] });
  model.supports.foot = "pinned";
  model.members.leaning = bar("foot", "head", { ends: ["pin", "pin"] });
  model.loads.gravity = { nodes: { head: { fy: -weight } } };
  return model;
}

test("a leaning column lengthens the period by its stability coefficient", () => {
  const theta = 0.2;
  const summary = summaryOf(withLeaningColumn(theta * CANTILEVER_STIFFNESS * HEIGHT));
  expect(summary.periods[0]).toBeCloseTo(1 / Math.sqrt(1 - theta), 9);
  expect(summary.stabilityCoefficients[0]).toBeCloseTo(theta, 9);
  expect(summary.seismicWeight).toBeCloseTo(massFor(1) * G, 9);
  expect(summary.gravityLoad).toBeCloseTo(theta * CANTILEVER_STIFFNESS * HEIGHT, 9);
});

test("a frame that cannot carry gravity is refused, with the share that it can", () => {
  expect(faultsOf(withLeaningColumn(CANTILEVER_STIFFNESS * HEIGHT * 1.6))).toEqual([
    expect.stringMatching(/^loads.gravity: the frame is unstable under gravity.* 62%/),
  ]);
});

describe("mechanisms", () => {
  test("a sway mechanism names a node that moves", () => {
    expect(faultsOf(cantilever({ supports: { base: "pinned" } }))).toEqual([
      expect.stringMatching(/^nodes\..*a mechanism/),
    ]);
  });

  test("a load or a mass on a freedom that nothing stiffens is one, and each is listed", () => {
    const model = withLeaningColumn(10);
    model.loads.lateral.nodes.head = { mz: 1 };
    model.nodes.loose = [9, 9];
    model.masses.loose = { ux: 1 };
    expect(faultsOf(model)).toEqual([
      expect.stringContaining('rz of node "head"'),
      expect.stringContaining('ux of node "loose"'),
    ]);
  });

  test("a very stiff member neither hides one nor fakes one", () => {
    const model = cantilever();
    model.sections.rigid = { ...model.sections.bar, A: 1e6, I: 1e3 };
    model.nodes.arm = [4, HEIGHT + 1];
    model.members.arm = bar("top", "arm", { section: "rigid" });
    expect(summaryOf(model).periods[0]).toBeCloseTo(1, 4);
    model.members.column.ends = ["pin", "rigid"];
    expect(faultsOf(model)).toEqual([expect.stringContaining("a mechanism")]);
  });

  test("a member so stiff that the answer would be round-off is refused", () => {
    const model = cantilever();
    model.sections.rigid = { ...model.sections.bar, A: 1e11 };
    model.nodes.arm = [4, HEIGHT];
    model.members.arm = bar("top", "arm", { section: "rigid" });
    expect(faultsOf(model)).toEqual([expect.stringContaining("lost in round-off")]);
  });
});

test("each mode reports the damping that it gets, which undamped springs lower", () => {
  const flexible = { type: "elastic", k: CANTILEVER_STIFFNESS * HEIGHT ** 2 };
  const { periods, dampingRatios } = summaryOf(cantilever({ hinge: flexible, damping: { stiffness: 0.01 } }));
  expect(periods[0]).toBeCloseTo(Math.SQRT2, 9);
  expect(dampingRatios[0]).toBeCloseTo((0.5 * 0.01 * Math.PI) / periods[0], 9);
  const rigidJoints = { ...twoStoreys(undefined, { ends: ["rigid", "rigid"] }), geometry: "linear" };
  for (const ratio of summaryOf(rigidJoints).dampingRatios.slice(0, 2)) expect(ratio).toBeCloseTo(0.03, 8);
});

test("damping at a mode that the frame lacks is refused", () => {
  expect(faultsOf(cantilever({ damping: { ratio: 0.02, modes: [1, 3] } }))).toEqual([
    expect.stringMatching(/^damping.modes: .*mode 3.* only 1/),
  ]);
});

describe("member mass", () => {
  const beam = (count, parts, ends = () => undefined) =>
    modelOf({
      nodes: Object.fromEntries(
        Array.from({ length: count + 1 }, (_, i) => [`n${i}`, [(6 * i) / count, (8 * i) / count]]),
      ),
      members: Object.fromEntries(
        Array.from({ length: count }, (_, i) => [`m${i}`, bar(`n${i}`, `n${i + 1}`, { mass: 0.1, ends: ends(i) })]),
      ),
      ...parts,
    });
  const exact = (root) => (2 * Math.PI) / (root ** 2 * Math.sqrt((E * I) / (0.1 * 10 ** 4)));

  test.each([
    ["lumped", 2],
    ["consistent", 4],
  ])("%s mass gives a cantilever's period at order %i", (memberMass, order) => {
    const errors = [4, 8].map((count) =>
      relativeError(summaryOf(beam(count, { memberMass, supports: { n0: "fixed" } })).periods[0], exact(1.875104069)),
    );
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(order, 0);
    expect(errors[1]).toBeLessThan(0.01);
  });

  test("consistent mass follows a pinned end", () => {
    const ends = (i) => [i === 0 ? "pin" : "rigid", i === 5 ? "pin" : "rigid"];
    const model = beam(6, { memberMass: "consistent", supports: { n0: "pinned", n6: "pinned" } }, ends);
    expect(relativeError(summaryOf(model).periods[0], exact(Math.PI))).toBeLessThan(1e-4);
  });
});

describe("a rigid floor in space", () => {
  const corners = [
    [2, 3],
    [-2, 3],
    [-2, -3],
    [2, -3],
  ];
  const [kx, ky] = [CANTILEVER_STIFFNESS, CANTILEVER_STIFFNESS / 2];
  const twist = 4 * (kx * 9 + ky * 4 + ((E / 2.6) * (I / 10)) / HEIGHT);
  const table = (parts) =>
    modelOf({
      nodes: Object.assign(
        { centre: [0, 0, HEIGHT] },
        ...corners.map(([x, y], i) => ({ [`foot${i}`]: [x, y, 0], [`top${i}`]: [x, y, HEIGHT] })),
      ),
      supports: Object.fromEntries(corners.map((_, i) => [`foot${i}`, "fixed"])),
      members: Object.fromEntries(corners.map((_, i) => [`leg${i}`, bar(`foot${i}`, `top${i}`)])),
      diaphragms: [["centre", "top0", "top1", "top2", "top3"]],
      ...parts,
    });

  test("sways and twists as a rigid body, whichever node leads and wherever the mass is put", () => {
    const expected = [periodOf(40, 4 * ky), periodOf(40 * 13, twist), periodOf(40, 4 * kx)];
    const atCentre = table({ masses: { centre: { ux: 40, uy: 40, rz: 40 * 13 } } });
    const atCorners = table({
      masses: Object.fromEntries(corners.map((_, i) => [`top${i}`, { ux: 10, uy: 10 }])),
      diaphragms: [["top2", "top0", "top1", "top3"]],
    });
    for (const model of [atCentre, atCorners]) {
      const { periods } = summaryOf(model);
      expect(periods).toHaveLength(3);
      for (const [i, period] of expected.entries()) expect(periods[i]).toBeCloseTo(period, 9);
    }
  });

  test("turns about a corner that is held", () => {
    const model = table({ loads: { turn: { nodes: { centre: { mz: 1 } } } } });
    model.supports.top0 = ["ux", "uy"];
    const path = runStatic(prepareFrame(model), {
      load: "turn",
      control: "load",
      node: "top1",
      dof: "rz",
      to: 100,
      steps: 1,
    });
    expect(relativeError(path.displacements[1], 100 / (twist + 4 * (kx * 9 + ky * 4)))).toBeLessThan(1e-9);
  });

  test("takes P-Δ, and no stiffness, from a leaning column between pins", () => {
    const model = table({ geometry: "p-delta", masses: { centre: { uy: 40 } } });
    model.nodes.foot = [0, 0, 0];
    model.supports.foot = "pinned";
    model.members.leaning = bar("foot", "centre", { ends: ["pin", "pin"] });
    model.loads = { gravity: { nodes: { centre: { fz: -900 } } } };
    expect(summaryOf(model).periods[0]).toBeCloseTo(periodOf(40, 4 * ky - 900 / HEIGHT), 9);
  });
});
