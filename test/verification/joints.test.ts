import { findRoot } from "../../src/numerics/roots.js";
import { benchmark, worstOf } from "./benchmark.js";
import { elasticFrame, follow } from "./frames.js";
import { driven, frameOf } from "./joint-rigs.js";

const topic = "Joints and composite members";

function subframe(material, panel, weight = 0) {
  const general = (I) => ({ shape: "general", A: 1e4, Py: 1e4, I, material: "steel" });
  return frameOf({
    geometry: "linear",
    materials: { steel: material },
    sections: { column: general(1e-3), beam: general(1.08e-3) },
    nodes: { foot: [0, 0], tip: [0, 1.75], left: [-3, 1.75], right: [3, 1.75] },
    supports: { foot: "pinned", left: ["uy"], right: ["uy"] },
    members: {
      column: { nodes: ["foot", "tip"], section: "column" },
      left: { nodes: ["left", "tip"], section: "beam" },
      right: { nodes: ["tip", "right"], section: "beam" },
    },
    panels: panel && { tip: { depth: 0.6, width: 0.5, ...panel } },
    loads: { gravity: { nodes: { tip: { fy: -weight } } }, load: { nodes: { tip: { fx: 1 } } } },
  });
}

benchmark(
  {
    topic,
    title: "Panel zone in a subframe",
    source: "Li and Li (2007), section 9.5.1",
    note: "Sway over 10³F/E, for a panel 0.02c m thick. The yield load is by statics from their equations 9.9 and 9.10.",
  },
  () => {
    const sway = (quantity, reference, panel) => {
      const [, u] = follow(subframe({ type: "elastic", E: 1e6 }, panel)).displacements;
      return { quantity, reference, ours: 1e3 * u, basis: "published", tolerance: 0.001 };
    };
    const steel = { type: "bilinear", E: 2e8, fy: 3e5 };
    const yielded = (axialRatio, weight) => {
      const frame = subframe(steel, { thickness: 0.01, axialRatio, hardening: 0 }, weight);
      return follow(frame, { control: "displacement", to: 0.05, steps: 10 }).loadFactors.at(-1);
    };
    // The panel's moment is that of the beams at its sides, less the column's shear on half of its depth.
    const perLoad = 1.75 * (1 - 0.5 / 6) - 0.3;
    const strength = (0.6 * 0.5 * 0.01 * 3e5 * 0.8) / Math.sqrt(3) / perLoad;
    return [
      ...[0.25, 1, 4].map((c) => sway(`c = ${c}`, 2.108 + 0.737 / c, { thickness: 0.02 * c })),
      sway("Rigid panel", 2.108, {}),
      sway("Centre lines", 3.204, undefined),
      {
        quantity: "Yield load at 0.6 of the squash load, kN",
        reference: strength,
        ours: yielded(0.6, 0),
        basis: "closed form",
        tolerance: 1e-6,
      },
      // The panel's force is the mean of those in the column below, and in the one above, which is absent.
      {
        quantity: "The same, following the column's force",
        reference: strength,
        ours: yielded("current", 12_000),
        basis: "closed form",
        tolerance: 0.002,
      },
    ];
  },
);

benchmark({ topic, title: "Portal with semi-rigid connections", source: "Li and Li (2007), Table 9.2" }, () => {
  const sway = (end, k = 1) =>
    follow(
      elasticFrame({
        geometry: "linear",
        sections: { s: { A: 1e7, I: 1 } },
        springs: { joint: { type: "elastic", k } },
        nodes: { a: [0, 0], tip: [0, 1], c: [1, 1], d: [1, 0] },
        supports: { a: "fixed", d: "fixed" },
        members: {
          left: { nodes: ["a", "tip"], section: "s" },
          beam: { nodes: ["tip", "c"], section: "s", ends: [end, end] },
          right: { nodes: ["d", "c"], section: "s" },
        },
        loads: { load: { nodes: { tip: { fx: 1 } } } },
      }),
    ).displacements[1];
  const rigid = sway("rigid");
  return Object.entries({ 0: 2.8, 0.25: 2.394, 1: 1.831, 4: 1.318 }).map(([c, reference]) => ({
    quantity: `Sway over that with rigid joints, k = ${c} EI/l`,
    reference,
    ours: (c === "0" ? sway("pin") : sway("joint", Number(c))) / rigid,
    basis: "published",
    absolute: 0.001,
  }));
});

benchmark(
  {
    topic,
    title: "Four-parameter connection",
    source: "Li and Li (2007), equations 9.48 and 9.51 to 9.60, with the exponent corrected",
    note: "The curve is compared with a numerical integral of their tangent.",
  },
  () => {
    const [k, capacity, hardening] = [4e4, 200, 0.04];
    const n = (1 / hardening - 1) / 3 - 1;
    const rotationAt = (moment) => {
      const flexibility = (i) => (1 + (1 / hardening - 1) * ((moment * (i + 0.5)) / 2000 / capacity) ** n) / k;
      return Array.from({ length: 2000 }, (_, i) => (flexibility(i) * moment) / 2000).reduce((a, b) => a + b);
    };
    const { to } = driven({ type: "li-shen", k, capacity, hardening });
    const row = (quantity, reference, ours) => ({ quantity, reference, ours, basis: "closed form", tolerance: 1e-5 });
    const permanent = 0.04 - 232 / k;
    const sizes = { depth: "20 in", thickness: "1 in", columnFlange: "0.8 in" };
    const plate = driven({ type: "frye-morris", connection: "end-plate", ...sizes }, "N-m");
    const K = 1.383e-7 * 0.508 ** -2.4 * 0.0254 ** -0.4 * 0.02032 ** -1.5;
    const polynomial = (M) => 1.62e-5 * K * M + 7.21e-11 * (K * M) ** 3 + 3.47e-16 * (K * M) ** 5;
    const plastic = findRoot((M) => polynomial(M) - 4 * 1.62e-5 * K * M, 1, 1e8);
    return [
      ...[100, 170].map((moment) => row(`Moment on first loading`, moment, to(rotationAt(moment)).force)),
      row("Moment at four times the elastic rotation", 200, to(0.02).force),
      row("Moment at 0.04 rad", 232, to(0.04).force),
      row("Slope on unloading", k, to(0.036).tangent),
      row("Moment on loading the other way", -170, to(permanent - rotationAt(170)).force),
      row("End plate of Frye and Morris: plastic moment, N·m", plastic, plate.to(polynomial(plastic)).force),
    ];
  },
);

/** Corners as (mrad, kN·m). */
const curve = (axial, corners) => ({ axial, points: corners.map(([turn, moment]) => [turn / 1000, moment]) });

/** The corners of a joint's curve, from where the straight pieces of a stiff cantilever's path meet. */
function cornersUnder(axial, curves) {
  const frame = elasticFrame({
    geometry: "linear",
    sections: { s: { A: 1e7, I: 1e10 } },
    springs: { joint: { type: "del-savio", curves } },
    nodes: { base: [0, 0], tip: [1, 0] },
    supports: { base: "fixed" },
    members: { beam: { nodes: ["base", "tip"], section: "s", ends: ["joint", "rigid"] } },
    loads: { gravity: { nodes: { tip: { fx: axial } } }, load: { nodes: { tip: { mz: 1 } } } },
  });
  const { loadFactors: M, displacements: x } = follow(frame, {
    control: "displacement",
    dof: "rz",
    to: 0.08,
    steps: 40,
  });
  const slopes = M.slice(1).map((moment, i) => (moment - M[i]) / (x[i + 1] - x[i]));
  const isCorner = (i) => i > 0 && slopes[i - 1] - slopes[i] > 1 && slopes[i] - slopes[i + 1] > 1;
  return slopes.flatMap((slope, i) => {
    if (!isCorner(i)) return [];
    const run = (0.002 * (slope - slopes[i + 1])) / (slopes[i - 1] - slopes[i + 1]);
    return [[1000 * (x[i] + run), M[i] + slopes[i - 1] * run]];
  });
}

benchmark(
  {
    topic,
    title: "Moment-rotation curves under axial force",
    source: "Del Savio et al. (2010), Tables 2, 3 and 5",
    note:
      "The corners are read from the path of a cantilever. For the column base, their Table 6 weights the curves " +
      "wrongly, and the reference is the corrected value.",
  },
  () => {
    // biome-ignore format: a table
    const flush = [
      curve(0, [[6.3, 50.6], [27.6, 76], [56.1, 83.5]]),
      curve(-257, [[6.8, 56.1], [26.8, 84.1], [67.3, 92.2]]),
      curve(250, [[13, 38.4], [25.8, 57.7], [35, 63.5]]),
    ];
    // biome-ignore format: a table
    const base = [
      curve(-100, [[25, 17.3], [44, 26], [51, 28.6]]),
      curve(-1000, [[10.5, 46], [29, 69], [62, 75.9]]),
    ];
    const compare = (name, ours, expected, basis) =>
      expected.map((reference, i) => ({
        quantity: `${name}, corner ${1 + (i >> 1)}, ${i % 2 ? "kN·m" : "mrad"}`,
        reference,
        ours: ours.flat()[i],
        basis,
        absolute: 0.1,
      }));
    const published = {
      "-53": [6.4, 51.8, 27.4, 77.6, 58.4, 85.3],
      "-105": [6.5, 52.9, 27.3, 79.3, 60.7, 87.1],
      128: [9.7, 44.4, 26.7, 66.6, 45.3, 73.3],
    };
    return [
      ...Object.entries(published).map(([N, values]) =>
        worstOf(compare(`N = ${N} kN`, cornersUnder(Number(N), flush), values, "published")),
      ),
      ...compare("Base at N = −600 kN", cornersUnder(-600, base), [16.9, 33.2], "computed"),
    ];
  },
);
