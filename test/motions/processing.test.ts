import { expect, test } from "vitest";
import { ariasWindow, bandPass, correctBaseline, cut } from "../../src/motions/processing.js";
import { peakOf } from "../../src/motions/spectra.js";
import { signal, sine } from "./signals.js";

test.each([0, 1, 2, 3])("a baseline of degree %s removes that polynomial and no higher one", (degree) => {
  const polynomial = (highest) => signal((t) => 0.01 * (1 + (t - 0.3) ** highest), 2);
  expect(peakOf(correctBaseline(polynomial(degree), degree).values)).toBeLessThan(1e-14);
  expect(peakOf(correctBaseline(polynomial(degree + 1), degree).values)).toBeGreaterThan(1e-3);
});

test("the best line through t² on [0, 1] leaves t² − t + 1/6", () => {
  const { values } = correctBaseline(
    signal((t) => t * t, 1, 0.0001),
    1,
  );
  expect([values[0], values[5000]]).toEqual([expect.closeTo(1 / 6, 4), expect.closeTo(-1 / 12, 4)]);
});

test.each([
  [0.25, 4],
  [0.5, 4],
  [2, 4],
  [10, 4],
  [20, 4],
  [0.25, 1],
  [20, 3],
])("a sine of %s Hz passes with the Butterworth gain of order %s, and in phase", (frequency, order) => {
  const ratio = (corner) => Math.tan(Math.PI * frequency * 0.01) / Math.tan(Math.PI * corner * 0.01);
  const gain = 1 / (1 + ratio(10) ** (2 * order)) / (1 + ratio(0.5) ** (-2 * order));
  const wave = sine(1, 1 / frequency, 60, 0.01);
  const { values } = bandPass(wave, { highPass: 0.5, lowPass: 10, order });
  expect(values).toHaveLength(wave.values.length);
  for (let i = 2900; i < 3100; i += 7) expect(values[i]).toBeCloseTo(gain * wave.values[i], 8);
});

test("filtering treats the two ends of a record alike", () => {
  const record = signal((t) => t + Math.sin(9 * t), 3, 0.01);
  const forwards = bandPass(record, { highPass: 0.3 }).values;
  const backwards = bandPass({ dt: 0.01, values: record.values.toReversed() }, { highPass: 0.3 }).values.reverse();
  expect(peakOf(forwards.map((value, i) => value - backwards[i]))).toBeLessThan(1e-9);
});

test("trimming keeps the span that all components need", () => {
  const box = (from, to) => signal((t) => Number(t >= from && t <= to), 20, 0.001);
  const [start, end] = ariasWindow([box(2, 12), box(5, 15)], [0.1, 0.9]);
  expect([start, end]).toEqual([expect.closeTo(3, 2), expect.closeTo(14, 2)]);
  expect([
    ...cut(
      signal((t) => t, 10, 1),
      [2.5, 5.5],
    ).values,
  ]).toEqual([2, 3, 4, 5, 6]);
});
