import { describe, expect, test } from "vitest";
import { bucklingFactors } from "../../src/analysis/buckling.js";
import { prepareFrame } from "../../src/analysis/prepared-frame.js";
import { runStatic } from "../../src/analysis/static-path.js";
import {
  A,
  bar,
  CANTILEVER_STIFFNESS,
  cantilever,
  E,
  HEIGHT,
  I,
  modelOf,
  relativeError,
  SOFTENING,
  twoStoreys,
} from "./frames.js";

const push = (model, settings) =>
  runStatic(prepareFrame(model), { load: "lateral", control: "displacement", node: "top", dof: "ux", ...settings });

const LATERAL = { nodes: { top: { fx: 1 } } };
const weighted = (weight, parts = {}) =>
  cantilever({
    geometry: "p-delta",
    loads: { lateral: LATERAL, gravity: { nodes: { top: { fy: -weight } } } },
    ...parts,
  });

test.each([
  [1, 200],
  [-1, 200],
  [1, 7],
])("a pushover in direction %i over %i steps passes every corner of a softening hinge", (sign, steps) => {
  const [k, strength, weight] = [4e5, 100, 50];
  const { capRatio, preCap, postCap, residual, ultimate } = SOFTENING;
  const hinge = { type: "imk-bilinear", k, yield: strength, ...SOFTENING };
  const moment = (rotation) => {
    const plastic = rotation - strength / k;
    const hardening = strength * (1 + ((capRatio - 1) * plastic) / preCap);
    const softening = Math.max(capRatio * strength * (1 - (plastic - preCap) / postCap), residual * strength);
    return rotation > ultimate ? 0 : Math.min(k * rotation, hardening, softening);
  };
  const { status, loadFactors, displacements } = push(weighted(weight, { hinge }), { to: sign * 0.6, steps });
  expect(status).toBe("completed");
  expect(displacements).toHaveLength(steps + 1);
  displacements.forEach((moved, i) => {
    const base = sign * (loadFactors[i] * HEIGHT + weight * moved);
    const rotation = (sign * moved - base / HEIGHT / CANTILEVER_STIFFNESS) / HEIGHT;
    expect(base).toBeCloseTo(moment(rotation), 5);
  });
});

test("a frame is pushed to the load of its sway mechanism, and on along it", () => {
  const model = { ...twoStoreys({ type: "bilinear", hardening: 0 }), geometry: "linear" };
  const { status, loadFactors } = push(model, { node: "A2", to: 0.5, steps: 25 });
  expect(status).toBe("completed");
  expect(relativeError(loadFactors.at(-1), (2 * 260 + 4 * 170) / (3 / 3 + (6 * 2) / 3))).toBeLessThan(1e-7);
});

test("a cyclic protocol traces the kinematic loop under either control", () => {
  const hinge = { type: "bilinear", k: 4e4, yield: 150, hardening: 0.05 };
  const sway = (force, back) => {
    const elastic = force * (1 / CANTILEVER_STIFFNESS + HEIGHT ** 2 / hinge.k);
    const beyond = force * HEIGHT - (back ? -hinge.yield : hinge.yield);
    return elastic + HEIGHT * beyond * (1 / (hinge.hardening * hinge.k) - 1 / hinge.k);
  };
  const byLoad = push(cantilever({ hinge }), { control: "load", to: [70, -60], steps: 4 });
  expect(byLoad.displacements[4]).toBeCloseTo(sway(70, false), 9);
  expect(byLoad.displacements[8]).toBeCloseTo(sway(-60, true), 9);
  const byDisplacement = push(cantilever({ hinge }), { to: [sway(70, false), sway(-60, true)], steps: 4 });
  expect(byDisplacement.loadFactors[8]).toBeCloseTo(-60, 6);
});

test("load control stops short of a load that the frame cannot carry", () => {
  const hinge = { type: "bilinear", k: 4e5, yield: 150, hardening: 0 };
  const { status, loadFactors } = push(cantilever({ hinge }), { control: "load", to: 64, steps: 4 });
  expect(status).toBe("nonconverged");
  expect(loadFactors.at(-1)).toBeCloseTo(150 / HEIGHT, 6);
});

test("load control does not jump past buckling to the state that leans into the load", () => {
  const model = cantilever({ geometry: "p-delta", loads: { lateral: { nodes: { top: { fx: 1e-3, fy: -1 } } } } });
  const critical = CANTILEVER_STIFFNESS * HEIGHT;
  const { status, loadFactors } = push(model, { control: "load", to: 1.7 * critical, steps: 3 });
  expect(status).toBe("nonconverged");
  expect(relativeError(loadFactors.at(-1), critical)).toBeLessThan(0.01);
});

test("a path ends once its load has fallen to the share asked for", () => {
  const { status, loadFactors } = push(twoStoreys(), {
    node: "A2",
    load: { mode: "x" },
    to: 1,
    steps: 200,
    stopAt: 0.8,
  });
  const peak = Math.max(...loadFactors);
  expect(status).toBe("completed");
  expect(loadFactors.at(-1)).toBeLessThanOrEqual(0.8 * peak);
  expect(loadFactors.at(-2)).toBeGreaterThan(0.8 * peak);
});

describe.each(["arc-length", "generalized-displacement"])("%s control", (control) => {
  test("follows a shallow truss, loaded through a soft bar, through snap-through and snap-back", () => {
    const [span, rise, spring] = [2, 0.1, 800];
    const link = (from, to, section = "bar") => bar(from, to, { ends: ["pin", "pin"], section });
    const model = modelOf({
      geometry: "corotational",
      nodes: { foot: [0, 0], apex: [span, rise], top: [span, 5 + rise] },
      supports: { foot: "pinned", apex: ["ux"], top: ["ux"] },
      members: { rafter: link("foot", "apex"), hanger: link("apex", "top", "soft") },
      loads: { lateral: { nodes: { top: { fy: -1 } } } },
    });
    model.sections.soft = { ...model.sections.bar, A: (5 * spring) / E };
    const { status, loadFactors, displacements } = push(model, { control, dof: "uy", to: -0.35, steps: 40 });
    expect(status).toBe("completed");
    expect(displacements.at(-1)).toBeCloseTo(-0.35, 9);
    expect(displacements.some((moved, i) => moved > displacements[i - 1])).toBe(true);
    expect(Math.min(...loadFactors)).toBeLessThan(-45);
    displacements.forEach((moved, i) => {
      const height = rise + moved + loadFactors[i] / spring;
      const [length, original] = [Math.hypot(span, height), Math.hypot(span, rise)];
      expect(loadFactors[i]).toBeCloseTo((E * A * (1 - length / original) * height) / length, 4);
    });
  });

  test("follows a softening frame down the same curve as displacement control", () => {
    const paths = [control, "displacement"].map((kind) =>
      push(twoStoreys(), { control: kind, node: "A2", to: 0.3, steps: 60 }),
    );
    expect(paths[0].status).toBe("completed");
    expect(relativeError(paths[0].loadFactors.at(-1), paths[1].loadFactors.at(-1))).toBeLessThan(1e-3);
  });
});

test("span loads scale with the load factor, and the largest span moment is reported", () => {
  const [length, capacity] = [6, 90];
  const model = modelOf({
    springs: { hinge: { type: "bilinear", k: 1e10, yield: capacity, hardening: 0 } },
    nodes: { left: [0, 0], top: [length, 0] },
    supports: { left: "fixed", top: "pinned" },
    members: { beam: bar("left", "top", { ends: ["hinge", "rigid"] }) },
    loads: { lateral: { members: { beam: { wy: -1 } } } },
  });
  const load = 30;
  const turn = (load * length ** 3) / (24 * E * I) - (capacity * length) / (6 * E * I);
  const { loadFactors, members } = push(model, { dof: "rz", to: turn, steps: 5, members: true });
  const farReaction = (load * length) / 2 - capacity / length;
  expect(loadFactors.at(-1)).toBeCloseTo(load, 5);
  expect(members[0].momentSpan).toBeCloseTo(farReaction ** 2 / (2 * load), 4);
  expect(members[0].shear).toBeCloseTo(load * length - farReaction, 4);
  expect(members[0].momentEnd).toBeCloseTo(0, 5);
});

test("out-of-plumb and notional loads sway a column alike, by the amplified first-order amount", () => {
  const [weight, lean] = [4000, 1 / 400];
  const swayUnderGravity = (model) => push(model, { to: 0.01, steps: 1, histories: true }).histories.ux_top[0];
  const expected = (weight * lean) / (CANTILEVER_STIFFNESS - weight / HEIGHT);
  const notional = weighted(weight);
  notional.loads.gravity.notional = { x: lean };
  expect(relativeError(swayUnderGravity(notional), expected)).toBeLessThan(1e-7);
  const shortening = (weight * HEIGHT * lean) / (E * A);
  expect(
    relativeError(swayUnderGravity(weighted(weight, { outOfPlumb: { x: lean } })), expected - shortening),
  ).toBeLessThan(1e-4);
});

describe("linear buckling", () => {
  const DOWN = { nodes: { top: { fy: -1 } } };
  const factors = (parts, modes = 1) => bucklingFactors(prepareFrame(cantilever(parts)), { load: "down", modes });
  const euler = (Math.PI ** 2 * E * I) / (4 * HEIGHT ** 2);

  test("gives Euler's loads with one second-order member, on top of gravity", () => {
    const loads = { down: DOWN, gravity: { nodes: { top: { fy: -1000 } } } };
    const found = factors({ loads, member: { element: "second-order" } }, 3);
    for (const [i, order] of [1, 9, 25].entries())
      expect(relativeError(found[i] + 1000, order * euler)).toBeLessThan(1e-8);
  });

  test("finds a pinned member that buckles between held nodes", () => {
    const member = { element: "second-order", ends: ["pin", "pin"] };
    const [found] = factors({ loads: { down: DOWN }, member, supports: { base: "pinned", top: ["ux"] } });
    expect(relativeError(found, 4 * euler)).toBeLessThan(1e-8);
  });

  test("gives a first-order member its one chord mode, and a member in tension none", () => {
    const found = factors({ loads: { down: DOWN } }, 3);
    expect(found).toHaveLength(1);
    expect(relativeError(found[0], CANTILEVER_STIFFNESS * HEIGHT)).toBeLessThan(1e-8);
    expect(factors({ loads: { down: { nodes: { top: { fy: 1 } } } } })).toEqual([]);
  });
});

describe("a second-order strut between pins", () => {
  const euler = (Math.PI ** 2 * E * I) / HEIGHT ** 2;
  const shorten = (bow, steps) => {
    const model = cantilever({
      member: { element: "second-order", ends: ["pin", "pin"], bow },
      supports: { base: "pinned", top: ["ux"] },
      masses: {},
      loads: { lateral: { nodes: { top: { fy: -1 } } } },
    });
    return push(model, { dof: "uy", to: (-3 * euler * HEIGHT) / (E * A), steps });
  };

  test.each([1, 3, 40])("levels off just below Euler's load when bowed, in %i steps", (steps) => {
    const { status, loadFactors } = shorten(0.001, steps);
    expect(status).toBe("completed");
    expect(Math.max(...loadFactors) / euler).toBeGreaterThan(0.98);
    expect(Math.max(...loadFactors) / euler).toBeLessThan(1);
  });

  test("stops at Euler's load when straight", () => {
    const { status, loadFactors } = shorten(0, 40);
    expect(status).toBe("nonconverged");
    expect(relativeError(Math.max(...loadFactors), euler)).toBeLessThan(0.03);
  });
});

test("load control does not pass the lateral-torsional buckling of a straight beam under end moments", () => {
  const [span, parts, Iweak, J] = [6, 8, I / 400, I / 400];
  const nodes = Object.fromEntries(Array.from({ length: parts + 1 }, (_, i) => [i, [(span * i) / parts, 0, 0]]));
  const model = modelOf({
    geometry: "corotational",
    sections: { bar: { shape: "general", material: "steel", A, I, Iweak, J } },
    nodes,
    supports: { 0: ["ux", "uy", "uz", "rx"], [parts]: ["uy", "uz", "rx"] },
    members: Object.fromEntries(Array.from({ length: parts }, (_, i) => [i, bar(`${i}`, `${i + 1}`)])),
    loads: { lateral: { nodes: { 0: { my: 1 }, [parts]: { my: -1 } } } },
  });
  const critical = (Math.PI / span) * Math.sqrt((E * Iweak * E * J) / 2.6);
  const { status, loadFactors } = push(model, { control: "load", node: "4", dof: "uz", to: 2 * critical, steps: 200 });
  expect(status).toBe("nonconverged");
  expect(relativeError(Math.max(...loadFactors), critical)).toBeLessThan(0.03);
});

test("a path that passes a bifurcation says so, and one that passes a limit point does not", () => {
  const column = cantilever({ geometry: "p-delta", loads: { lateral: { nodes: { top: { fy: -1 } } } } });
  const critical = CANTILEVER_STIFFNESS * HEIGHT;
  const { status, unstableFrom } = push(column, { dof: "uy", to: (-2.01 * critical * HEIGHT) / (E * A), steps: 100 });
  expect(status).toBe("completed");
  expect(relativeError(unstableFrom, critical)).toBeLessThan(0.02);
  const softening = push(twoStoreys(), { node: "A2", to: 0.6, steps: 60 });
  expect(softening.loadFactors.at(-1)).toBeLessThan(0.8 * Math.max(...softening.loadFactors));
  expect(softening.unstableFrom).toBeUndefined();
});
