import { benchmark } from "./benchmark.js";
import { bucklingFactor, chain, displacementOf, elasticFrame, follow } from "./frames.js";

benchmark(
  {
    topic: "Beam-columns",
    title: "Cantilever on a Kishi-Chen spring",
    source: "the force recovery of Wang and Liu (2008), against the beam-column equation",
    note: "Tip sway with one element, at a quarter of the buckling load. The answer does not depend on the step size.",
  },
  () => {
    const [P, k, capacity, exponent, turn] = [Math.PI ** 2 / 16, 20, 0.1, 1.5, 0.008];
    // With unit length and EI: the side load and the sway that go with this turn of the spring.
    const moment = (k * turn) / (1 + ((k * turn) / capacity) ** exponent) ** (1 / exponent);
    const H = (moment * Math.sqrt(P)) / Math.tan(Math.sqrt(P)) - P * turn;
    const frame = elasticFrame({
      sections: { s: { A: 1e8, I: 1 } },
      springs: { base: { type: "kishi-chen", k, capacity, exponent } },
      ...chain(1, (x) => [0, x], { element: "second-order", ends: ["base", "rigid"] }),
      supports: { n0: "fixed" },
      loads: { gravity: { nodes: { tip: { fy: -P } } }, load: { nodes: { tip: { fx: H } } } },
    });
    return [1, 25].map((steps) => {
      follow(frame, { steps });
      const ours = displacementOf(frame, "tip", "ux");
      const quantity = steps === 1 ? "in one step" : `in ${steps} steps`;
      return { quantity, reference: (moment - H) / P, basis: "closed form", ours, tolerance: 1e-6 };
    });
  },
);

benchmark(
  {
    topic: "Elastic stability",
    title: "Euler column of first-order elements",
    source: "the superelement of Alhasawi (2017), which has no P-δ",
    note: "Buckling load over the exact one, with `interior: first-order`.",
  },
  () =>
    Object.entries({ 2: 1.216, 4: 1.052, 8: 1.013 }).map(([count, reference]) => {
      const frame = elasticFrame({
        sections: { s: { A: 1e6, I: 1, Mp: 1e3 } },
        ...chain(Number(count), (x) => [0, x], { element: "hinged", interior: "first-order" }),
        supports: { n0: "pinned", tip: ["ux"] },
        loads: { load: { nodes: { tip: { fy: -(Math.PI ** 2) } } } },
      });
      return {
        quantity: `${count} elements`,
        reference,
        basis: "computed",
        ours: bucklingFactor(frame),
        absolute: 1e-3,
      };
    }),
);
