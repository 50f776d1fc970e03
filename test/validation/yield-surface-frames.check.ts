import { benchmark } from "../verification/benchmark.js";
import { orbisonFrame, peakOf, vogelSixStorey } from "../verification/steel-frames.js";

benchmark(
  {
    topic: "Plastic hinges",
    title: "Orbison six-storey space frame with hinges",
    source: "Orbison (1982), with the customary data",
    note: "One element a member. The reference is an independent fibre analysis, which reaches a plateau at 576 mm.",
  },
  () =>
    Object.entries({
      Orbison: { surface: "orbison" },
      "Duan-Chen": {},
      "refined, Thai, on the modified Orbison surface": { softening: "thai", surface: "orbison-modified" },
    }).map(([quantity, keys]) => {
      const ours = peakOf(orbisonFrame({ element: "hinged", ...keys }), 30).loadFactor;
      return { quantity, reference: 1.01, ours, basis: "computed", tolerance: 0.04 };
    }),
);

benchmark(
  {
    topic: "Distributed plasticity",
    title: "Vogel six-storey frame with stress-resultant sections",
    source: "Du, Liu and Chan (2018), against the load factor of Wang and Liu (2010)",
    note: "Plumb; one mixed element a member with 7 points, on Orbison's surface. The paper prints neither β nor δ, so the defaults are used.",
  },
  () => {
    const member = { element: "stress-resultant", formulation: "mixed", points: 7, surface: "orbison" };
    const frame = vogelSixStorey(member, { lean: 0 });
    const ours = peakOf({ ...frame, push: { ...frame.push, to: 0.45 } }, 60).loadFactor;
    return [{ quantity: "peak load factor", reference: 1.1, ours, basis: "published", range: [1.08, 1.18] }];
  },
);
