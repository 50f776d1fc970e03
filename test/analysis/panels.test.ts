import { expect, test } from "vitest";
import { follow } from "../verification/frames.js";
import { faultsOf, frameOf, warningsOf } from "../verification/joint-rigs.js";

const PANEL = { depth: 0.6, width: 0.4, thickness: 0.008 };

/** A portal in a plane, or in the plane of x or y of a space frame. */
function portal(plane?: "x" | "y", keys = {}, member = {}) {
  const at = (x, y) => (plane ? [plane === "x" ? x : 0, plane === "y" ? x : 0, y] : [x, y]);
  const [along, up] = [plane ?? "x", plane ? "z" : "y"];
  const general = (I) => ({ shape: "general", A: 0.02, I, Iweak: I, J: I, Z: 0.01, Zweak: 0.01, material: "steel" });
  const { depth, ...web } = PANEL;
  const panel = plane === "y" ? { depth, width: 0.3, y: web } : PANEL;
  return {
    materials: { steel: { type: "bilinear", E: 2e8, fy: 3e5 } },
    sections: { column: general(4e-4), beam: general(9e-4) },
    nodes: { a: at(0, 0), tip: at(0, 4), c: at(6, 4), d: at(6, 0) },
    supports: { a: "fixed", d: "fixed" },
    members: {
      left: { nodes: ["a", "tip"], section: "column", ...member },
      beam: { nodes: ["tip", "c"], section: "beam", mass: 2, ...member },
      right: { nodes: ["c", "d"], section: "column", ...member },
    },
    panels: { tip: panel, c: panel },
    loads: {
      gravity: { nodes: { tip: { [`f${up}`]: -1500 } }, members: { beam: { [`w${up}`]: -30 } } },
      load: { nodes: { tip: { [`f${along}`]: 1 } } },
    },
    ...keys,
  };
}

const pushover = (data, dof = "ux") =>
  follow(frameOf(data), { control: "displacement", dof, to: 0.12, steps: 12 }).loadFactors;

test("panels yield alike in a plane, in both planes of a space frame, and on every path through the engine", () => {
  const plane = pushover(portal());
  expect(plane[12] - plane[11]).toBeLessThan(0.5 * plane[1]);
  const others = [
    pushover(portal("x")),
    pushover(portal("y"), "uy"),
    pushover(portal(undefined, {}, { offsets: [0, 0] })),
    pushover(portal(undefined, {}, { element: "hinged", interior: "first-order" })),
  ];
  for (const path of others) for (const step of [1, 12]) expect(path[step] / plane[step]).toBeCloseTo(1, 5);
  expect(pushover(portal(undefined, { geometry: "corotational" }))[12] / plane[12]).toBeCloseTo(1, 2);
});

test("panels lose none of the load or the mass", () => {
  const { summary } = frameOf(portal());
  expect(summary.gravityLoad).toBeCloseTo(1680, 8);
  expect(summary.seismicWeight).toBeCloseTo(12 * 9.80665, 8);
});

test("rigid panels are rigid offsets, also under P-Δ", () => {
  const rigid = { depth: 0.6, width: 0.4 };
  const data = portal(undefined, { panels: { tip: rigid, c: rigid } });
  data.sections.column.A = 200;
  const offset = structuredClone({ ...data, panels: undefined });
  Object.assign(offset.members.left, { offsets: [0, 0.3] });
  Object.assign(offset.members.beam, { offsets: [0.2, 0.2] });
  Object.assign(offset.members.right, { offsets: [0.3, 0] });
  // An offset also leans under the beam's axial force, which a panel leaves out.
  expect(pushover(data)[12] / pushover(offset)[12]).toBeCloseTo(1, 3);
});

test.each([
  [{ panels: { tips: PANEL } }, /no node is named "tips"; did you mean "tip"/],
  [{ panels: { tip: { ...PANEL, thickness: 8 } } }, /are both in the same unit/],
  [{ panels: { a: PANEL } }, /with a support can have no panel/],
  [{ panels: { tip: { ...PANEL, depth: 600 } } }, /leave this member no length/],
  [{ panels: { tip: { ...PANEL, spring: "web" } } }, /no spring is named "web"/],
  [{ panels: { tip: { depth: 1, width: 1, hardening: 0.1 } } }, /no effect on a panel without a thickness/],
  [{ panels: { tip: { ...PANEL, y: { width: 1 } } } }, /only a panel of a space frame/],
])("a faulty panel is refused: %j", (keys, message) => expect(faultsOf(portal(undefined, keys))).toMatch(message));

test("a joint that needs an axial force warns of a rigid floor", () => {
  const curves = [0, 100].map((axial) => ({ axial, points: [[0.01, 100]] }));
  const data = portal(undefined, { springs: { joint: { type: "del-savio", curves } } });
  Object.assign(data.members.beam, { ends: ["joint", "joint"] });
  expect(warningsOf(data)).toBe("");
  expect(warningsOf({ ...data, diaphragms: [["tip", "c"]] })).toMatch(/a diaphragm keeps this member's length/);
});
