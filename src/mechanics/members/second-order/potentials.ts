export const POTENTIAL_NAMES = ["exact", "pep", "quartic", "alh", "cubic"] as const;
export type PotentialName = (typeof POTENTIAL_NAMES)[number];

/**
 * Two functions of q = NL²/EI, each with its first and second derivative, that fix a beam-column's energy.
 * c1 is the stiffness for equal end rotations, in EI/L for their sum (3 at q = 0). h is the mean deflection of the
 * clamped member under a unit load, in L⁴/EI (1/720 at q = 0). The stiffness for opposite end rotations and all the
 * terms of bow and span load follow from h, since a parabola under axial force acts as a uniform load.
 */
export class StabilityFunctions {
  q = Number.NaN;
  c1 = Number.NaN;
  c1Slope = Number.NaN;
  c1Curvature = Number.NaN;
  h = Number.NaN;
  hSlope = Number.NaN;
  hCurvature = Number.NaN;
}

export interface Potential {
  /** −q at which the member buckles with both ends clamped. A polynomial shape holds only up to here. */
  readonly pole: number;
  /** Reads `q` and writes the rest. */
  evaluate(functions: StabilityFunctions): void;
}

const FIRST_POLE = 4 * Math.PI ** 2;
const SECOND_POLE = 4 * FIRST_POLE;
const FIRST_WEIGHT = 2 / FIRST_POLE;
const SECOND_WEIGHT = 2 / SECOND_POLE;

/** Taylor coefficients of what is left of h = Σ 2/(λ(λ + q)), λ = (2πn)², without its first two poles. */
const TAIL = Float64Array.from({ length: 14 }, (_, power) => {
  if (power === 0) return 1 / 720 - FIRST_WEIGHT / FIRST_POLE - SECOND_WEIGHT / SECOND_POLE;
  if (power === 1) return -1 / 30240 + FIRST_WEIGHT / FIRST_POLE ** 2 + SECOND_WEIGHT / SECOND_POLE ** 2;
  let sum = 0;
  for (let n = 100; n > 2; n--) sum += 2 / (FIRST_POLE * n * n) ** (power + 2);
  return power % 2 === 0 ? sum : -sum;
});

/** The solution of the beam-column equation (Oran 1973), free of the cancellation that its usual form has near q = 0. */
class ExactPotential implements Potential {
  readonly pole = FIRST_POLE;

  evaluate(functions: StabilityFunctions): void {
    const { q } = functions;
    let h = 0;
    let slope = 0;
    let curvature = 0;
    if (Math.abs(q) < FIRST_POLE) {
      for (let power = TAIL.length - 1; power >= 0; power--) {
        curvature = curvature * q + 2 * slope;
        slope = slope * q + h;
        h = h * q + TAIL[power];
      }
      const near = 1 / (FIRST_POLE + q);
      const far = 1 / (SECOND_POLE + q);
      const first = FIRST_WEIGHT * near;
      const second = SECOND_WEIGHT * far;
      h += first + second;
      slope -= first * near + second * far;
      curvature += 2 * (first * near * near + second * far * far);
    } else {
      const u = Math.sqrt(Math.abs(q)) / 2;
      const c2 = u / (q > 0 ? Math.tanh(u) : Math.tan(u));
      const c2Slope = (c2 - c2 * c2 + q / 4) / (2 * q);
      const c2Curvature = (1 / 4 - c2Slope * (1 + 2 * c2)) / (2 * q);
      h = (1 + q / 12 - c2) / (q * q);
      slope = (1 / 12 - c2Slope - 2 * q * h) / (q * q);
      curvature = -(c2Curvature + 2 * h + 4 * q * slope) / (q * q);
    }
    functions.h = h;
    functions.hSlope = slope;
    functions.hCurvature = curvature;
    const c1 = 1 / (1 / 3 - 4 * q * h);
    const growth = 4 * c1 * (h + q * slope);
    functions.c1 = c1;
    functions.c1Slope = c1 * growth;
    functions.c1Curvature = c1 * (2 * growth * growth + 4 * c1 * (2 * slope + q * curvature));
  }
}

/** simple/(pole + q) + double/(pole + q)² */
interface Fraction {
  pole: number;
  simple: number;
  double: number;
}

/** A polynomial shape, with its inner freedoms condensed out. It has h as a fraction, and c1 = 3 + q/20 − q²k. */
class PolynomialPotential implements Potential {
  readonly pole: number;
  private readonly h: Fraction;
  private readonly k: Fraction;

  constructor(h: Fraction, k: Fraction) {
    this.pole = h.pole;
    this.h = h;
    this.k = k;
  }

  evaluate(functions: StabilityFunctions): void {
    const { q } = functions;
    const { h, k } = this;
    const x = 1 / (h.pole + q);
    functions.h = x * (h.simple + h.double * x);
    functions.hSlope = -x * x * (h.simple + 2 * h.double * x);
    functions.hCurvature = x * x * x * (2 * h.simple + 6 * h.double * x);
    const y = 1 / (k.pole + q);
    const value = y * (k.simple + k.double * y);
    const slope = -y * y * (k.simple + 2 * k.double * y);
    const curvature = y * y * y * (2 * k.simple + 6 * k.double * y);
    functions.c1 = 3 + q / 20 - q * q * value;
    functions.c1Slope = 1 / 20 - q * (2 * value + q * slope);
    functions.c1Curvature = -2 * value - q * (4 * slope + q * curvature);
  }
}

/** A single cubic has no pole; it is cut off where its c1 falls to zero. */
const NONE: Fraction = { pole: 60, simple: 0, double: 0 };

export const POTENTIALS: Record<PotentialName, Potential> = {
  exact: new ExactPotential(),
  // The pointwise-equilibrating quintic: Wang and Liu (2008), equations 34 to 37, in partial fractions.
  pep: new PolynomialPotential(
    { pole: 48, simple: 2 / 35, double: 16 / 35 },
    { pole: 80, simple: 2 / 63, double: -16 / 63 },
  ),
  // One more freedom, the mid-span deflection (Liu et al. 2018).
  quartic: new PolynomialPotential({ pole: 42, simple: 7 / 120, double: 0 }, NONE),
  // Two cubics joined at mid-span (Liu, Bai and Chan 2016).
  alh: new PolynomialPotential({ pole: 40, simple: 5 / 96, double: 0 }, { pole: 120, simple: 3 / 160, double: 0 }),
  cubic: new PolynomialPotential(NONE, NONE),
};
