import { expect, test } from "vitest";
import { INTENSITY_TYPES, intensityAt, intensityOf, scaleFor } from "../../src/motions/intensity.js";
import { peakDisplacement, significantDuration } from "../../src/motions/measures.js";
import { burst, signal, sine, times } from "./signals.js";

const G = 9.80665;
const of = (measure, record, period = 1) => intensityOf(measure, { horizontal: [record] }, period);
const wave = sine(0.3, 0.5, 10, 0.001);

test.each([
  ["pga", 0.3],
  ["pgv", (100 * G * 0.3 * 0.5) / Math.PI],
  ["arias", (Math.PI * G * 0.3 ** 2 * 10) / 4],
  ["cav", (2 * G * 0.3 * 10) / Math.PI],
])("%s of a sine is its closed form", (type, exact) => {
  expect(of({ type }, wave) / exact).toBeCloseTo(1, 4);
});

test("the displacement under a constant acceleration is at²/2", () => {
  expect(peakDisplacement(signal(() => 0.1, 2))).toBeCloseTo(0.1 * 980.665 * 2, 9);
});

test("the significant duration of a ramp lies between the cube roots of its shares", () => {
  expect(significantDuration(signal((t) => t, 10))).toBeCloseTo(10 * (Math.cbrt(0.95) - Math.cbrt(0.05)), 4);
  expect(
    significantDuration(
      signal(() => 1, 10),
      0.05,
      0.75,
    ),
  ).toBeCloseTo(7, 9);
});

test("Sa is at the frame's first period unless another is named, and duration weights it", () => {
  const long = sine(0.1, 0.5, 40, 0.002);
  expect(of({ type: "sa" }, long, 0.5)).toBeCloseTo(1, 3);
  expect(of({ type: "sa", period: 0.5 }, long, 2)).toBeCloseTo(1, 3);
  expect(of({ type: "sa-duration", durationExponent: 0.5 }, long, 0.5)).toBeCloseTo(Math.sqrt(36 / 10), 2.5);
});

test("the average Sa of an impulse, whose spectrum falls as 1/T, is that at the range's identric mean", () => {
  const impulse = signal((t) => (t === 0.001 ? 100 : 0), 2, 0.001);
  const peak = 2 * Math.PI * 0.1 * Math.exp((-0.05 * Math.acos(0.05)) / Math.sqrt(1 - 0.05 ** 2));
  const identric = Math.exp((3 * Math.log(3) - Math.log(1)) / 2 - 1);
  expect(of({ type: "sa-average", periodRange: [1, 3] }, impulse) / (peak / identric)).toBeCloseTo(1, 2.5);
  expect(of({ type: "sa-average", periodFactors: [0.5, 1.5] }, impulse, 2) / (peak / identric)).toBeCloseTo(1, 2.5);
  expect(of({ type: "sa-average" }, impulse, 1)).toBe(of({ type: "sa-average", periodRange: [0.2, 3] }, impulse));
});

test("FIV3 of a steady sine is three times its filtered area over 0.7 periods", () => {
  const omega = Math.PI;
  const steady = signal((t) => 0.2 * Math.sin(omega * t) * Math.sin((Math.PI / 2) * Math.min(t / 30, 1)) ** 2, 50);
  const gain = 1 / Math.sqrt(1 + (0.5 / 0.85) ** 4);
  const exact = (3 * 100 * G * 0.2 * gain * 2 * Math.sin((omega * 0.7) / 2)) / omega;
  expect(of({ type: "fiv3" }, steady, 1) / exact).toBeCloseTo(1, 3);
});

test("a pair's measure is the geometric mean of its components'", () => {
  const pair = { horizontal: [wave, times(wave, 4)] };
  expect(intensityOf({ type: "pga" }, pair, 1)).toBeCloseTo(0.6, 12);
  expect(intensityOf({ type: "sa-geometric-mean" }, pair, 1)).toBeCloseTo(2 * of({ type: "sa" }, wave), 12);
  expect(() => of({ type: "rotd50" }, wave)).toThrow("two components");
});

test.each(INTENSITY_TYPES)("scaling by scaleFor brings %s to its target", (type) => {
  const horizontal = [burst(1), burst(2)];
  const unscaled = intensityOf({ type }, { horizontal }, 0.6);
  const scale = scaleFor({ type }, unscaled, 7);
  expect(intensityOf({ type }, { horizontal: horizontal.map((one) => times(one, scale)) }, 0.6)).toBeCloseTo(7, 9);
  expect(intensityAt({ type }, unscaled, scale)).toBeCloseTo(7, 12);
});
