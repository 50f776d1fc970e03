import type { Accelerogram } from "../analysis/shaking.js";
import { STANDARD_DAMPING } from "./spectra.js";
import { GRAVITY } from "./units.js";

export interface DuctilityOrdinate {
  /** The yield strength over the weight. */
  strength: number;
  /** The peak displacement, in cm. */
  displacement: number;
}

const STEPS_PER_PERIOD = 200;
const MOST_SUBSTEPS = 50;

/** The peak of ω²u, in g, of an elastic-perfectly-plastic oscillator, by Newmark's average acceleration. */
export function yieldingPeak({ values, dt }: Accelerogram, period: number, strength: number, damping: number): number {
  const substeps = Math.min(Math.ceil((STEPS_PER_PERIOD * dt) / period), MOST_SUBSTEPS);
  // Time is in radians of the elastic oscillator, which makes its mass and stiffness one.
  const step = (2 * Math.PI * dt) / (period * substeps);
  const inertia = 4 / step ** 2 + (4 * damping) / step;
  const [elastic, plastic, momentum, rate] = [1 / (inertia + 1), 1 / inertia, 4 / step, 2 / step];
  let [u, v, force, peak] = [0, 0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    const rise = (values[i] - values[i - 1]) / substeps;
    for (let j = 0; j < substeps; j++) {
      const load = 2 * values[i - 1] + (2 * j + 1) * rise + momentum * v - force;
      let move = (load - force) * elastic;
      force += move;
      if (Math.abs(force) > strength) {
        force = force > 0 ? strength : -strength;
        move = (load - force) * plastic;
      }
      u += move;
      v = rate * move - v;
      if (Math.abs(u) > peak) peak = Math.abs(u);
    }
  }
  return peak;
}

const STRENGTH_STEP = 0.98;

/**
 * The highest strength at which an elastic-perfectly-plastic oscillator reaches the ductility (Veletsos and Newmark,
 * 1960). Demand does not always rise as strength falls, so the search walks down from the elastic strength.
 */
export function constantDuctility(
  record: Accelerogram,
  period: number,
  ductility: number,
  damping: number = STANDARD_DAMPING,
): DuctilityOrdinate {
  if (!(period > 0 && ductility >= 1 && damping >= 0 && record.dt > 0 && Number.isFinite(period + ductility))) {
    throw new RangeError(`there is no strength at period ${period}, ductility ${ductility} and damping ${damping}`);
  }
  const reaches = (strength: number): boolean =>
    yieldingPeak(record, period, strength, damping) >= ductility * strength;
  let high = yieldingPeak(record, period, Number.POSITIVE_INFINITY, damping);
  let low = high;
  if (ductility > 1 && high > 0) {
    for (low *= STRENGTH_STEP; !reaches(low); low *= STRENGTH_STEP) high = low;
    while (high - low > 1e-6 * high) {
      const middle = (low + high) / 2;
      if (reaches(middle)) low = middle;
      else high = middle;
    }
  }
  return { strength: low, displacement: ductility * low * GRAVITY * (period / (2 * Math.PI)) ** 2 };
}
