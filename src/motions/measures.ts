import type { Accelerogram } from "../analysis/shaking.js";
import { butterworth } from "./filters.js";
import { geometricMean, peakOf, responseSpectrum } from "./spectra.js";
import { GRAVITY } from "./units.js";

/** The running integral from zero, by the trapezoid rule. */
export function integrate(values: Float64Array, dt: number): Float64Array {
  const integral = new Float64Array(values.length);
  for (let i = 1; i < values.length; i++) integral[i] = integral[i - 1] + ((values[i - 1] + values[i]) * dt) / 2;
  return integral;
}

/** In cm/s. */
export function peakVelocity({ values, dt }: Accelerogram): number {
  return GRAVITY * peakOf(integrate(values, dt));
}

/** In cm. */
export function peakDisplacement({ values, dt }: Accelerogram): number {
  return GRAVITY * peakOf(integrate(integrate(values, dt), dt));
}

function runningSquare({ values, dt }: Accelerogram): Float64Array {
  return integrate(
    values.map((value) => value * value),
    dt,
  );
}

/** π/2g times the integral of the squared acceleration, in m/s (Arias, 1970). */
export function ariasIntensity(record: Accelerogram): number {
  return (Math.PI / 2) * (GRAVITY / 100) * (runningSquare(record).at(-1) ?? 0);
}

/** The integral of the absolute acceleration, in m/s. */
export function cumulativeAbsoluteVelocity({ values, dt }: Accelerogram): number {
  return (GRAVITY / 100) * (integrate(values.map(Math.abs), dt).at(-1) ?? 0);
}

/** The times at which the record has delivered these shares of its Arias intensity. */
export function ariasTimes(record: Accelerogram, shares: readonly number[]): number[] {
  const running = runningSquare(record);
  return shares.map((share) => {
    const level = share * (running.at(-1) ?? 0);
    const after = running.findIndex((value) => value >= level);
    if (after <= 0) return 0;
    return (after - (running[after] - level) / (running[after] - running[after - 1])) * record.dt;
  });
}

/** The time in seconds between two shares of the Arias intensity (Trifunac and Brady, 1975). */
export function significantDuration(record: Accelerogram, from = 0.05, to = 0.95): number {
  const [start, end] = ariasTimes(record, [from, to]);
  return end - start;
}

const AVERAGED_PERIODS = 100;

/** The geometric mean of Sa in g over evenly spaced periods (Eads, Miranda and Lignos, 2015). */
export function averageSpectralAcceleration(record: Accelerogram, from: number, to: number): number {
  const periods = Array.from({ length: AVERAGED_PERIODS }, (_, i) => from + ((to - from) * i) / (AVERAGED_PERIODS - 1));
  return geometricMean(responseSpectrum(record, periods));
}

const FIV3_WINDOW = 0.7;
const FIV3_CORNER = 0.85;

/**
 * Filtered incremental velocity in cm/s (Dávalos and Miranda, 2019): the three largest gains of velocity in one
 * direction, each over 0.7 periods, after a second-order low-pass filter at 0.85 times the frequency.
 */
export function fiv3({ values, dt }: Accelerogram, period: number): number {
  const filtered = values.slice();
  const corner = (FIV3_CORNER / period) * dt;
  if (corner < 0.5) butterworth(filtered, "low-pass", corner, 2);
  const velocity = integrate(filtered, dt);
  const window = (FIV3_WINDOW * period) / dt;
  const [whole, share] = [Math.floor(window), window % 1];
  const gains = velocity
    .subarray(0, Math.max(0, values.length - whole - 1))
    .map((start, i) => (1 - share) * velocity[i + whole] + share * velocity[i + whole + 1] - start);
  return GRAVITY * Math.max(threeLargestPeaks(gains), threeLargestPeaks(gains.map((gain) => -gain)));
}

function threeLargestPeaks(series: Float64Array): number {
  const peaks = series.filter((value, i) => value > 0 && value > series[i - 1] && value >= series[i + 1]).sort();
  return peaks.slice(-3).reduce((sum, peak) => sum + peak, 0);
}
