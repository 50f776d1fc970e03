import { benchmark } from "./benchmark.js";
import { cantileverSway, stockyCantileverRatio } from "./cantilevers.js";
import { chain, elasticFrame, follow } from "./frames.js";

const topic = "Beam-columns";
const EULER = Math.PI ** 2;
const SECOND_ORDER = { element: "second-order" };

/** The largest moment in a pinned column of unit length and EI. */
function pinnedColumnMoment(share, member, memberLoad = {}) {
  const frame = elasticFrame({
    sections: { s: { A: 1e5, I: 1 } },
    ...chain(1, (x) => [x, 0], { ...SECOND_ORDER, ...member }),
    supports: { n0: "pinned", tip: ["uy"] },
    loads: { load: { nodes: { tip: { fx: -share * EULER } }, members: { m0: memberLoad } } },
  });
  return follow(frame, { steps: 10, members: true }).members[0].momentSpan;
}

benchmark(
  {
    topic,
    title: "Pinned column with a parabolic bow",
    source: "the columns of Liu et al. (2018), against 8(sec u − 1)/(2u)² with u = (π/2)√(P/Pe)",
    note: "One element with a bow of L/500. The quantity is the mid-span offset, found as M/P, over the initial one.",
  },
  () =>
    ["exact", "pep", "quartic"].flatMap((potential) =>
      [
        [0.5, 2.0299],
        [0.9, 10.284],
      ].map(([share, reference]) => ({
        quantity: `\`${potential}\`, P = ${share} Pe`,
        reference,
        basis: "closed form",
        ours: pinnedColumnMoment(share, { potential, bow: 0.002 }) / (share * EULER * 0.002),
        tolerance: potential === "exact" ? 0.001 : 0.01,
      })),
    ),
);

benchmark(
  {
    topic,
    title: "Pinned member under a uniform load and axial force",
    source: "the beam-column equation, which gives 2(sec u − 1)/u² in compression and 2(1 − sech u)/u² in tension",
    note: "One element. The quantity is the mid-span moment over wL²/8.",
  },
  () =>
    [0.5, 0.9, -2].map((share) => {
      const u = (Math.PI / 2) * Math.sqrt(Math.abs(share));
      return {
        quantity: `${share > 0 ? "compression" : "tension"} of ${Math.abs(share)} Pe`,
        reference: (2 * (share > 0 ? 1 / Math.cos(u) - 1 : 1 - 1 / Math.cosh(u))) / u ** 2,
        basis: "closed form",
        ours: pinnedColumnMoment(share, {}, { wy: -0.01 }) / (0.01 / 8),
        tolerance: 1e-5,
      };
    }),
);

benchmark(
  {
    topic,
    title: "Tube cantilever under shear and compression",
    source: "Qi and Ding (2016), Figure 5",
    note: "Tip deflection in mm, with one element. The paper gives no E: 206 GPa and a shear factor of 2 are assumed.",
  },
  () => {
    const A = (Math.PI / 4) * (0.114 ** 2 - 0.102 ** 2);
    const I = (Math.PI / 64) * (0.114 ** 4 - 0.102 ** 4);
    return [
      ["without", undefined, [17.361, 25.415, 47.751]],
      ["with", A / 2, [17.443, 25.575, 48.282]],
    ].flatMap(([label, shearArea, sways]) =>
      [0, 100, 200].map((compression, i) => ({
        quantity: `${compression} kN, ${label} shear deformation`,
        reference: sways[i],
        basis: "computed",
        ours: 1000 * cantileverSway({ E: 206e6, length: 2.2, section: { A, I, shearArea }, shear: 3, compression }),
        tolerance: 0.003,
      })),
    );
  },
);

benchmark(
  {
    topic,
    title: "Stocky cantilevers with shear deformation",
    source: "Li and Li (2007), Table 2.3",
    note: "Tip deflection over FL³/3EI, with one element. λ is the slenderness and C the share of the Euler load.",
  },
  () =>
    [
      [0, [1.416, 1.104, 1.007]],
      [0.3, [2.32, 1.622, 1.436]],
      [0.6, [6.92, 3.105, 2.514]],
    ].flatMap(([share, ratios]) =>
      [15, 30, 120].map((slenderness, i) => ({
        quantity: `λ = ${slenderness}, C = ${share}`,
        reference: ratios[i],
        basis: "published",
        ours: stockyCantileverRatio(slenderness, share),
        tolerance: 0.003,
      })),
    ),
);

benchmark(
  {
    topic,
    title: "Eccentrically loaded column",
    source: "Bradshaw (1975), Table 4",
    note: "Tip deflection over length, with nine corotational elements. Small-rotation theory gives 0.11419 at 0.9.",
  },
  () => {
    const [E, I, length] = [29e6, 1 / 3, 36];
    const euler = (EULER * E * I) / (4 * length ** 2);
    const frame = elasticFrame({
      E,
      units: "lb-in",
      geometry: "corotational",
      sections: { s: { A: 1, I } },
      ...chain(9, (x) => [length * x, 0], SECOND_ORDER),
      supports: { n0: "fixed" },
      loads: { load: { nodes: { tip: { fx: -euler, mz: 0.01 * euler * length } } } },
    });
    const { displacements } = follow(frame, { dof: "uy", to: 0.9, steps: 9 });
    const published = { 1: 0.0013746, 3: 0.0053322, 5: 0.0125134, 7: 0.0293406, 8: 0.050264, 9: 0.1094751 };
    return Object.entries(published).map(([step, reference]) => ({
      quantity: `P = 0.${step} Pe`,
      reference,
      basis: "published",
      ours: displacements[step] / length,
      tolerance: 0.002,
    }));
  },
);
