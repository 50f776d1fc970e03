import { expect, test } from "vitest";
import { benchmark } from "../verification/benchmark.js";
import { chain, displacementOf, elasticFrame, follow } from "../verification/frames.js";

const AXIS = [2 / 7, -3 / 7, 6 / 7];
const ANGLE = 2.5 * Math.PI;

/** The tip of a unit rod along x that a moment about AXIS has wound through ANGLE. */
function tipOfHelix(count: number) {
  const [mx, my, mz] = AXIS.map((value) => ANGLE * value);
  const frame = elasticFrame({
    geometry: "corotational",
    sections: { s: { A: 1e3, I: 1, Iweak: 1, J: 1.3 } },
    ...chain(count, (x) => [x, 0, 0], { element: "second-order" }),
    supports: { n0: "fixed" },
    loads: { load: { nodes: { tip: { mx, my, mz } } } },
  });
  follow(frame, { steps: 240 });
  return ["x", "y", "z"].map((name, i) => {
    const [root, sideways, along] = [Number(i === 0), [0, AXIS[2], -AXIS[1]][i], AXIS[0] * AXIS[i]];
    return {
      quantity: name,
      reference: along + ((root - along) * Math.sin(ANGLE) + sideways * (1 - Math.cos(ANGLE))) / ANGLE,
      ours: root + displacementOf(frame, "tip", `u${name}`),
    };
  });
}

benchmark(
  {
    topic: "Large displacements",
    title: "Cantilever wound into a helix",
    source: "Kirchhoff's rod under an end moment, which winds about the moment at the rate M/EI",
    note: "Tip position over L after 450°, with 64 elements. GJ is half of EI, and the moment is skew to every axis.",
  },
  () => tipOfHelix(64).map((row) => ({ ...row, basis: "closed form", absolute: 0.001 })),
);

test("the helix converges with the square of the element length", () => {
  const error = (count) => Math.hypot(...tipOfHelix(count).map(({ ours, reference }) => ours - reference));
  expect(Math.log2(error(16) / error(32))).toBeCloseTo(2, 1);
});
