import { randomStream } from "../../src/numerics/random.js";
import { fitCloud } from "../../src/statistics/cloud.js";
import { fitCapacities } from "../../src/statistics/fragility.js";
import { fitStripeRecords, fitStripes, stripesOf } from "../../src/statistics/stripes.js";
import { benchmark } from "../verification/benchmark.js";

const TRUTH = { median: 1, beta: 0.4 };
const LEVELS = [0.4, 0.6, 0.8, 1, 1.3, 1.7];
const capacities = (count, stream) => Array.from({ length: count }, () => Math.exp(TRUTH.beta * stream.normal()));
const ida = (count, cap) => (stream) =>
  fitCapacities(
    capacities(count, stream).map((im) =>
      im > cap
        ? { status: "survived", survivedIm: cap, collapseIm: null }
        : { status: "found", survivedIm: im, collapseIm: im },
    ),
  );
const trialsAt = (levels, stream) =>
  capacities(44, stream).map((capacity) => levels.map((im) => ({ im, reached: im >= capacity })));

function cloud(stream) {
  const records = capacities(44, stream).map((capacity) => {
    const im = Math.exp(0.7 * stream.normal() - 0.3);
    return [{ im, demand: 0.02 * (im / capacity) ** 1.2 }];
  });
  return fitCloud(records, 0.02, stream);
}

const DESIGNS = [
  ["IDA, 44 records", 1000, ida(44, Infinity)],
  ["IDA, 7 records", 1000, ida(7, Infinity)],
  ["IDA, 44 records, stopped at the median", 1000, ida(44, 1)],
  [
    "6 stripes, each with its own 44 records",
    1000,
    (stream) => fitStripes(stripesOf(LEVELS.flatMap((im) => trialsAt([im], stream).flat()))),
  ],
  ["6 stripes of the same 44 records", 300, (stream) => fitStripeRecords(trialsAt(LEVELS, stream), stream)],
  ["cloud of 44 records", 300, cloud],
];

benchmark(
  {
    topic: "Statistics and reliability",
    title: "Coverage of the 90% limits on a fragility",
    source: "simulated lognormal capacities with β = 0.4",
    note: "The share of seeded trials whose limits hold the truth: 300 trials for the two bootstraps, 1,000 for the rest.",
  },
  () =>
    DESIGNS.flatMap(([name, trials, fit]) => {
      const fits = Array.from({ length: trials }, (_, trial) => fit(randomStream(trial, name)));
      return Object.entries(TRUTH).map(([key, truth]) => {
        const held = fits
          .map((one) => one[`${key}Limits`])
          .filter((limits) => limits?.[0] <= truth && truth <= limits[1]);
        return {
          quantity: `${name}: ${key}`,
          reference: 0.9,
          ours: held.length / trials,
          basis: "closed form",
          range: [0.85, 0.95],
        };
      });
    }),
);
