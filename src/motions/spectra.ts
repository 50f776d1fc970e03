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

/** The pseudo-acceleration at every sample. */
export function responseHistory(record: Accelerogram, period: number, damping: number): Float64Array {
  const history = new Float64Array(record.values.length);
  oscillate(record, period, damping, history);
  return history;
}

function oscillate({ values, dt }: Accelerogram, period: number, damping: number, history?: Float64Array): number {
  if (!(period >= 0 && period < Infinity && damping >= 0 && damping < 1 && dt > 0)) {
    throw new RangeError(`there is no response at period ${period}, damping ${damping} and step ${dt}`);
  }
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

/** `count` periods from `from` to `to`, evenly spaced in their logarithm. */
export function periodsBetween(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from * (to / from) ** (i / (count - 1))));
}

export function geometricMean(values: readonly number[]): number {
  if (values.length === 1) return values[0];
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
