import { expect, test } from "vitest";
import { selectRecords } from "../../src/motions/selection.js";
import { randomStream } from "../../src/numerics/random.js";

const PERIODS = 20;
const PLANTED = [3, 17, 18, 40, 52, 59];

/** Random walks in ln Sa. */
function poolOf(size, seed) {
  const stream = randomStream(seed);
  return Array.from({ length: size }, () => {
    const levels = [stream.normal() * 0.3];
    for (let k = 0; k < PERIODS; k++) levels.push(levels[k] + 0.25 * stream.normal());
    return { spectrum: levels.slice(1).map(Math.exp) };
  });
}

function momentsOf(spectra) {
  const logs = Array.from({ length: PERIODS }, (_, k) => spectra.map((spectrum) => Math.log(spectrum[k])));
  const means = logs.map((values) => values.reduce((a, b) => a + b) / values.length);
  const dispersion = logs.map(
    (values, k) => Math.hypot(...values.map((x) => x - means[k])) / Math.sqrt(values.length - 1),
  );
  return { mean: means.map(Math.exp), dispersion };
}

const flat = Array(PERIODS).fill(1);

test("records with the target's shape are found, with their factors", () => {
  const pool = poolOf(300, 1);
  for (const [i, index] of PLANTED.entries())
    pool[index] = { spectrum: flat.map((sa, k) => (sa / (i + 1)) * 1.01 ** (k % 2 || -1)) };
  const chosen = selectRecords(pool, { count: 6, mean: flat, scaleLimits: [0.1, 10] });
  expect(chosen).toEqual(PLANTED.map((index, i) => ({ index, factor: expect.closeTo(i + 1, 9) })));
  const limited = selectRecords(pool, { count: 3, mean: flat, scaleLimits: [1.9, 4.1] });
  expect(limited.map(({ index }) => index)).toEqual([17, 18, 40]);
});

test.each([
  [1, [1, 1]],
  [2, [1, 1]],
  [3, [0.25, 4]],
  [4, [0.25, 4]],
])(
  "a set is found from its mean and dispersion alone among records just like it (seed %s, limits %j)",
  (seed, scaleLimits) => {
    const pool = poolOf(60, seed);
    const factors = PLANTED.map((_, i) => (scaleLimits[0] === 1 ? 1 : 0.8 + 0.1 * i));
    const moments = momentsOf(PLANTED.map((index, i) => pool[index].spectrum.map((sa) => sa * factors[i])));
    const chosen = selectRecords(pool, { count: 6, ...moments, scaleLimits });
    expect(chosen).toEqual(PLANTED.map((index, i) => ({ index, factor: expect.closeTo(factors[i], 1.5) })));
  },
);

test("a dispersion is met within the limits on scale and on each earthquake, and the choice repeats", () => {
  const pool = poolOf(400, 5).map((candidate, i) => ({ ...candidate, group: `event ${i % 15}` }));
  const goal = { count: 20, mean: flat, dispersion: flat.map(() => 0.5), scaleLimits: [0.5, 2], maxPerGroup: 2 };
  const chosen = selectRecords(pool, goal);
  const { mean, dispersion } = momentsOf(
    chosen.map(({ index, factor }) => pool[index].spectrum.map((sa) => sa * factor)),
  );
  expect(mean).toEqual(flat.map(() => expect.closeTo(1, 1)));
  expect(dispersion).toEqual(flat.map(() => expect.closeTo(0.5, 1)));
  expect(chosen.filter(({ factor }) => factor < 0.5 || factor > 2)).toEqual([]);
  expect(Math.max(...chosen.map((one) => chosen.filter(({ index }) => index % 15 === one.index % 15).length))).toBe(2);
  expect(selectRecords(pool, goal)).toEqual(chosen);
  expect(selectRecords(pool, { ...goal, maxPerGroup: 1 })).toHaveLength(15);
});
