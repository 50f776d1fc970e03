import { expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { bootstrapLimits } from "../../src/statistics/bootstrap.js";
import { cloudProbability, fitCloud, fitCloudModel } from "../../src/statistics/cloud.js";
import { mean } from "../../src/statistics/descriptive.js";
import { normalQuantile } from "../../src/statistics/normal.js";
import { fitLogistic, logistic } from "../../src/statistics/regression.js";
import { fitStripeRecords, fitStripes } from "../../src/statistics/stripes.js";

const stripes = (...counts) => counts.map((collapses, i) => ({ im: i + 1, analyses: 10, collapses }));

test("two stripes are fitted exactly, however their rows are split", () => {
  const beta = Math.log(2) / (normalQuantile(0.7) - normalQuantile(0.2));
  const fit = fitStripes(stripes(2, 7));
  expect(fit).toMatchObject({
    beta: expect.closeTo(beta, 9),
    median: expect.closeTo(Math.exp(-beta * normalQuantile(0.2)), 9),
  });
  expect(fitStripes([...stripes(0, 7), ...stripes(4, 7)]).median).toBeCloseTo(fit.median, 9);
});

test.each([
  [stripes(0, 0, 0), "no-collapse", [3, Infinity]],
  [stripes(10, 10), "all-collapse", [0, 1]],
  [stripes(0, 0, 10, 10), "separated", [2, 3]],
  [stripes(0, 3, 10), "separated", [2, 3]],
  [stripes(0, 5, 10), "separated", [1, 3]],
  [stripes(7), "separated", [0, 1]],
  [stripes(7, 2), "no-trend", [0, Infinity]],
  [stripes(3, 3), "no-trend", [2, Infinity]],
])("stripes that cannot fix a curve give a bound (%#)", (data, reason, medianLimits) => {
  expect(fitStripes(data)).toMatchObject({ kind: "bound", reason, medianLimits });
});

test("a weak trend leaves limits open instead of inventing them", () => {
  expect(fitStripes(stripes(2, 3))).toMatchObject({
    medianLimits: [expect.any(Number), Infinity],
    betaLimits: [expect.any(Number), Infinity],
  });
});

test("the same records on many stripes give no narrower limits than the records' capacities would", () => {
  const capacities = Array.from({ length: 30 }, (_, i) => Math.exp(0.4 * normalQuantile((i + 0.5) / 30)));
  const levels = Array.from({ length: 12 }, (_, i) => 0.4 * 1.18 ** i);
  const fit = fitStripeRecords(
    capacities.map((capacity) => levels.map((im) => ({ im, reached: im >= capacity }))),
    randomStream(1),
  );
  expect(Math.log(fit.medianLimits[1] / fit.medianLimits[0]) / ((2 * 1.645 * 0.4) / Math.sqrt(30))).toBeCloseTo(1, 0.6);
});

test("bootstrap limits on a mean are those of normal theory, and open when resamples give no number", () => {
  const sample = Array.from({ length: 100 }, (_, i) => normalQuantile((i + 0.5) / 100));
  const [[low, high], open] = bootstrapLimits(sample, (values) => [mean(values), Number.NaN], randomStream(1));
  expect([low, high]).toEqual([expect.closeTo(-0.1645, 1.5), expect.closeTo(0.1645, 1.5)]);
  expect(open).toEqual([-Infinity, Infinity]);
});

test("a logistic fit to two groups returns their shares", () => {
  const { intercept, slope } = fitLogistic([0, 0, 0, 0, 2, 2, 2], [true, false, false, false, true, true, false]);
  expect([logistic(intercept), logistic(intercept + 2 * slope)]).toEqual([
    expect.closeTo(1 / 4, 9),
    expect.closeTo(2 / 3, 9),
  ]);
});

/** Demand 0.02·im^1.2 exactly, times and over e^0.3. */
const CLOUD = [0.3, 0.5, 0.8, 1.2, 2, 3].flatMap((im) =>
  [-0.3, 0.3].map((e) => ({ im, demand: 0.02 * im ** 1.2 * Math.exp(e) })),
);
const cloudOf = (points, limit) =>
  fitCloud(
    points.map((point) => [point]),
    limit,
    randomStream(1),
  );

test("a cloud without collapses is the lognormal of its regression", () => {
  const fit = cloudOf(CLOUD, 0.03);
  expect(fit.median).toBeCloseTo(1.5 ** (1 / 1.2), 8);
  expect(fit.beta).toBeCloseTo((0.3 * Math.sqrt(12 / 10)) / 1.2, 8);
  expect(cloudOf(CLOUD, Infinity)).toMatchObject({ reason: "no-collapse", medianLimits: [3, Infinity] });
  expect(cloudOf(CLOUD, 1)).toMatchObject({ reason: "no-collapse" });
});

test("collapses in a cloud add their logistic term to every limit state", () => {
  const points = [...CLOUD, ...[1, 2, 3, 3, 4].map((im) => ({ im, demand: Infinity }))];
  const model = fitCloudModel(points);
  const median = 1.5 ** (1 / 1.2);
  expect(cloudProbability(model, 0.03, median)).toBeCloseTo(0.5 + cloudProbability(model, Infinity, median) / 2, 9);
  expect(cloudOf(points, Infinity).median).toBeCloseTo(Math.exp(-model.collapse.intercept / model.collapse.slope), 8);
  expect(cloudOf([...CLOUD, { im: 5, demand: Infinity }], Infinity)).toMatchObject({
    reason: "separated",
    medianLimits: [3, 5],
  });
});
