/** The standard normal distribution, with full relative precision in the tails, which jStat's loses. */

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** Beyond this the series cancels and the continued fraction is quick. */
const TAIL = 2.5;

export const logNormalDensity = (z: number): number => -0.5 * z * z - LOG_ROOT_TWO_PI;

export const normalDensity = (z: number): number => Math.exp(logNormalDensity(z));

/** The upper tail over the density, by Laplace's continued fraction. */
function millsRatio(z: number): number {
  let fraction = z;
  for (let k = Math.ceil(12 + 360 / (z * z)); k > 0; k--) fraction = z + k / fraction;
  return 1 / fraction;
}

export function normalCdf(z: number): number {
  if (z < -TAIL) return normalDensity(z) * millsRatio(-z);
  if (z > TAIL) return 1 - normalCdf(-z);
  // Marsaglia (2004).
  let sum = z;
  for (let term = z, k = 3; Math.abs(term) > 1e-17; k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + sum * normalDensity(z);
}

export function logNormalCdf(z: number): number {
  if (z < -TAIL) return logNormalDensity(z) + Math.log(millsRatio(-z));
  return Math.log1p(-normalCdf(-z));
}

/** The logarithm of the probability between two points, either of which may be infinite. */
export function logNormalMass(low: number, high: number): number {
  if (low > 0) return logNormalMass(-high, -low);
  const upper = logNormalCdf(high);
  return upper + Math.log1p(-Math.exp(logNormalCdf(low) - upper));
}

export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  if (probability === 0.5) return 0;
  if (probability === 0) return -Infinity;
  // Newton's method on ln Φ, which is concave, from Abramowitz and Stegun's 26.2.22.
  const target = Math.log(probability);
  const t = Math.sqrt(-2 * target);
  let z = (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t) - t;
  for (let i = 0; i < 3; i++) {
    const reached = logNormalCdf(z);
    z += (target - reached) * Math.exp(reached - logNormalDensity(z));
  }
  return z;
}
