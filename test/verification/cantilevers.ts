import { chain, displacementOf, elasticFrame, follow } from "./frames.js";

export function cantileverSway({ E, length, section, shear, compression }) {
  const frame = elasticFrame({
    E,
    sections: { s: section },
    ...chain(1, (x) => [length * x, 0], { element: "second-order" }),
    supports: { n0: "fixed" },
    loads: { load: { nodes: { tip: { fx: -compression, fy: shear } } } },
  });
  follow(frame, { steps: 4 });
  return displacementOf(frame, "tip", "uy");
}

/** Li and Li's cantilever, with a shear factor of 3: its tip deflection over FL³/3EI. */
export function stockyCantileverRatio(slenderness: number, shareOfEuler: number): number {
  const A = slenderness ** 2 / 4;
  const compression = (shareOfEuler * Math.PI ** 2) / 4;
  return cantileverSway({ E: 1, length: 1, section: { A, I: 1, shearArea: A / 3 }, shear: 0.003, compression }) / 0.001;
}
