import type { Accelerogram } from "../analysis/shaking.js";

export const STANDARD_DAMPING = 0.05;

/**
 * The exact step of a linear oscillator under a load that is straight between samples (Nigam and Jennings, 1969).
 * The state is the pseudo-acceleration ω²u and its rate over ω, so all eight coefficients are of order one.
 */
function stepCoefficients(period: number, damping: number, dt: number): number[] {
  const angle = (2 * Math.PI * dt) / period;
  const root = Math.sqrt(1 - damping * damping);
  const decay = Math.exp(-damping * angle);
  const sine = (decay * Math.sin(root * angle)) / root;
  const cosine = decay * Math.cos(root * angle);
  const [uu, uv, vu, vv] = [cosine + damping * sine, sine, -sine, cosine - damping * sine];
  const uRamp = 1 - (uv + 2 * damping * (1 - uu)) / angle;
  const vRamp = (1 - uu) / angle;
  return [uu, uv, 1 - uu - uRamp, uRamp, vu, vv, -vu - vRamp, vRamp];
}

/** The oscillator's peak pseudo-acceleration in g over the record's samples. At period 0 it is the peak of the record. */
export function spectralAcceleration(record: Accelerogram, period: number, damping: number = STANDARD_DAMPING): number {
  return oscillate(record, period, damping);
}

/** Pseudo-accelerations in g. */
export function responseSpectrum(
  record: Accelerogram,
  periods: readonly number[],
  damping: number = STANDARD_DAMPING,
): number[] {
  return periods.map((period) => oscillate(record, period, damping));
}

function oscillate({ values, dt }: Accelerogram, period: number, damping: number, history?: Float64Array): number {
  if (period === 0) {
    history?.set(values);
    return peakOf(values);
  }
  const [uu, uv, uFrom, uTo, vu, vv, vFrom, vTo] = stepCoefficients(period, damping, dt);
  let u = 0;
  let v = 0;
  let peak = 0;
  for (let i = 1; i < values.length; i++) {
    const next = uu * u + uv * v + (uFrom * values[i - 1] + uTo * values[i]);
    v = vu * u + vv * v + (vFrom * values[i - 1] + vTo * values[i]);
    u = next;
    if (Math.abs(u) > peak) peak = Math.abs(u);
    if (history) history[i] = u;
  }
  return peak;
}

export function peakOf(values: Float64Array): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > peak) peak = Math.abs(values[i]);
  return peak;
}

/** The peak pseudo-acceleration of a pair along each whole degree from 0 to 179, in rising order. */
function rotatedPeaks(first: Accelerogram, second: Accelerogram, period: number, damping: number): Float64Array {
  const dt = Math.min(first.dt, second.dt);
  const length = Math.max(...[first, second].map((one) => Math.round(((one.values.length - 1) * one.dt) / dt) + 1));
  const [x, y] = [first, second].map((record) => {
    const history = new Float64Array(length);
    oscillate(resampled(record, dt, length), period, damping, history);
    return history;
  });
  const cosines = Float64Array.from({ length: 180 }, (_, degree) => Math.cos((degree * Math.PI) / 180));
  const sines = Float64Array.from({ length: 180 }, (_, degree) => Math.sin((degree * Math.PI) / 180));
  const peaks = new Float64Array(180);
  let lowest = 0;
  // A coarse pass first: a point nearer the origin than the lowest peak so far cannot raise any.
  for (const stride of [61, 1]) {
    for (let i = 0; i < length; i += stride) {
      if (x[i] * x[i] + y[i] * y[i] <= lowest * lowest) continue;
      lowest = Number.POSITIVE_INFINITY;
      for (let k = 0; k < 180; k++) {
        peaks[k] = Math.max(peaks[k], Math.abs(x[i] * cosines[k] + y[i] * sines[k]));
        lowest = Math.min(lowest, peaks[k]);
      }
    }
  }
  return peaks.sort();
}

/** The median over all horizontal directions of a pair's pseudo-acceleration, in g (Boore, 2010). */
export function rotD50(first: Accelerogram, second: Accelerogram, period: number, damping = STANDARD_DAMPING): number {
  const peaks = rotatedPeaks(first, second, period, damping);
  return (peaks[89] + peaks[90]) / 2;
}

/** The largest over all horizontal directions. */
export function rotD100(first: Accelerogram, second: Accelerogram, period: number, damping = STANDARD_DAMPING): number {
  return rotatedPeaks(first, second, period, damping)[179];
}

/** At rest after the record's end. */
function resampled(record: Accelerogram, dt: number, length: number): Accelerogram {
  if (record.dt === dt && record.values.length === length) return record;
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const position = i * (dt / record.dt);
    const before = Math.floor(position);
    const share = position - before;
    values[i] = (1 - share) * (record.values[before] ?? 0) + share * (record.values[before + 1] ?? 0);
  }
  return { dt, values };
}

/** `count` periods from `from` to `to`, evenly spaced in their logarithm. */
export function periodsBetween(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from * (to / from) ** (i / (count - 1))));
}

export function geometricMean(values: readonly number[]): number {
  if (values.length === 1) return values[0];
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
