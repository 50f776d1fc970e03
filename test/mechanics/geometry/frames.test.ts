import { describe, expect, test } from "vitest";
import { runTimeHistory } from "../../../src/analysis/time-history.js";
import { chain, displacementOf, elasticFrame, follow } from "../../verification/frames.js";

const GEOMETRIES = ["linear", "p-delta", "corotational"];
const SECTION = { A: 1e3, I: 1, Iweak: 0.6, J: 1 };
const SECOND_ORDER = { element: "second-order" };
const cases = GEOMETRIES.flatMap((geometry) => [2, 3].map((dimension) => [geometry, dimension]));

describe.each(cases)("%s geometry in %iD", (geometry, dimension) => {
  const up = (height) => (dimension === 2 ? [0, height] : [0, 0, height]);
  const load = dimension === 2 ? { fx: 0.1, fy: -0.5 } : { fx: 0.1, fy: 0.04, fz: -0.5 };

  test("treats rigid offsets as very stiff members", () => {
    const sway = (nodes, members) => {
      const stiff = { A: 1e8, I: 1e6, Iweak: 1e6, J: 1e6 };
      const model = { geometry, sections: { s: SECTION, stiff }, supports: { base: "fixed" }, members };
      const ends = { base: up(0), tip: up(1.5) };
      const frame = elasticFrame({ ...model, nodes: { ...ends, ...nodes }, loads: { load: { nodes: { tip: load } } } });
      follow(frame, { steps: 4 });
      return ["ux", "uy"].map((freedom) => displacementOf(frame, "tip", freedom));
    };
    const withOffsets = sway({}, { m: { nodes: ["base", "tip"], section: "s", offsets: [0.2, 0.3] } });
    const withMembers = sway(
      { low: up(0.2), high: up(1.2) },
      {
        foot: { nodes: ["base", "low"], section: "stiff" },
        m: { nodes: ["low", "high"], section: "s" },
        head: { nodes: ["high", "tip"], section: "stiff" },
      },
    );
    for (const i of [0, 1]) expect(withOffsets[i] / withMembers[i]).toBeCloseTo(1, 4);
  });

  const column = (member) =>
    elasticFrame({
      geometry,
      sections: { s: SECTION },
      ...chain(1, up, { ...SECOND_ORDER, bow: 0.003, ...member }),
      supports: { n0: "fixed" },
      masses: { tip: 0.02 },
      levels: ["n0", "tip"],
      loads: { gravity: { nodes: { tip: { [dimension === 2 ? "fy" : "fz"]: -0.5 } } }, load: { nodes: { tip: load } } },
    });

  test("gives second-order forces that do not depend on the step size", () => {
    const frame = column({});
    const [coarse, fine] = [1, 25].map((steps) => follow(frame, { steps }).displacements.at(-1));
    expect(coarse / fine).toBeCloseTo(1, 7);
  });

  test("keeps the energy balance of a shaken second-order column", () => {
    const wave = (rate) => ({ dt: 0.005, values: Float64Array.from({ length: 300 }, (_, i) => Math.sin(rate * i)) });
    const shaking = { horizontal: [wave(0.04), wave(0.07)].slice(0, dimension - 1) };
    const run = runTimeHistory(column({}), shaking, { scale: 0.2, dt: 0.0025, collapseDrift: 1 });
    expect(run.status).toBe("completed");
    expect(run.peakDrift).toBeGreaterThan(0.02);
    expect(run.energyError).toBeLessThan(0.002);
  });
});

test("a bowed space column sways as the plane one does, whichever way it faces", () => {
  const sway = (pointAt, member, load) => {
    const model = { geometry: "corotational", sections: { s: SECTION }, supports: { n0: "fixed" } };
    const bars = chain(3, pointAt, { ...SECOND_ORDER, bow: 0.004, ...member });
    const frame = elasticFrame({ ...model, ...bars, loads: { load: { nodes: { tip: load } } } });
    return follow(frame, { steps: 6 }).displacements.at(-1);
  };
  const plane = sway((x) => [0, x], {}, { fx: 1, fy: -1 });
  const space = sway((x) => [0, 0, x], { web: [-0.6, -0.8, 0] }, { fx: 0.6, fy: 0.8, fz: -1 });
  expect(space / 0.6 / plane).toBeCloseTo(1, 7);
});

test("a corotational cantilever buckles sideways at Prandtl's load", () => {
  const frame = elasticFrame({
    geometry: "corotational",
    sections: { s: { A: 1e5, I: 1e3, Iweak: 1, J: 2.6 } },
    ...chain(16, (x) => [x, 0, 0]),
    supports: { n0: "fixed" },
    loads: { load: { nodes: { tip: { fz: -1, fy: 1e-5 } } } },
  });
  const { loadFactors } = follow(frame, { control: "displacement", dof: "uy", to: [2e-5, 2e-4, 0.01], steps: 4 });
  expect(loadFactors.at(-1) / 4.013).toBeCloseTo(1, 2);
});
