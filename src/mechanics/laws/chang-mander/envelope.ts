import { STRAIN, STRESS, TANGENT } from "../law.js";
import { confinementGain } from "../mander.js";

export interface ChangManderLaw {
  type: "chang-mander";
  /** The unconfined strength. A model file may leave out the next five, which then follow from it in MPa. */
  fc: number;
  E: number;
  /** The unconfined strain at fc. */
  peakStrain: number;
  ft: number;
  /** Tsai's exponent r before the peak and after it. */
  ascent: number;
  descent: number;
  /** The confining pressure; 0 by default. */
  pressure?: number;
}

/** Below this the curve would start steeper than E by more than a few per cent. */
const LEAST_ASCENT = 1.2;

/** What a strength implies (Denavit and Hajjar 2010, chapter 3). `MPa` is that unit in the model's. */
export function concreteDefaults(fc: number, MPa: number): Omit<ChangManderLaw, "type" | "fc"> {
  const strength = fc / MPa;
  const ascent = Math.max(strength / 5.2 - 1.9, LEAST_ASCENT);
  return {
    E: 8200 * strength ** 0.375 * MPa,
    peakStrain: strength ** 0.25 / 1150,
    ft: 0.5 * Math.sqrt(strength) * MPa,
    ascent,
    descent: ascent,
  };
}

/** The curve of first loading on one side. */
export interface Envelope {
  readonly modulus: number;
  /** Both positive. */
  readonly strength: number;
  readonly peakStrain: number;
  /** Writes the stress and tangent of `point`, which is laid out like a law's state, for its strain; all positive. */
  evaluate(point: Float64Array): void;
}

/** Tsai's curve. Its formula has a removable pole at r = 1. */
export class Tsai implements Envelope {
  private readonly n: number;
  private readonly ascent: number;
  private readonly descent: number;

  constructor(
    readonly modulus: number,
    readonly strength: number,
    readonly peakStrain: number,
    exponents: number[],
  ) {
    this.n = (modulus * peakStrain) / strength;
    [this.ascent, this.descent] = exponents.map((r) => (Math.abs(r - 1) < 1e-5 ? 1 + 1e-5 : r));
  }

  evaluate(point: Float64Array): void {
    const x = Math.max(point[STRAIN], 0) / this.peakStrain;
    const r = x < 1 ? this.ascent : this.descent;
    const power = Math.min(x ** r, 1e100);
    const share = 1 / (1 + this.n * x + (power - r * x) / (r - 1));
    point[STRESS] = this.modulus * point[STRAIN] * share;
    point[TANGENT] = this.modulus * (1 - power) * share * share;
  }
}

/** In peak strains: where the tension curve leaves Tsai's along its tangent. */
const STRAIGHT_FROM = 4;

/** Tension: Tsai's curve, and then its tangent down to zero. */
export class Tension implements Envelope {
  readonly peakStrain: number;
  readonly crackStrain: number;
  private readonly curve: Tsai;
  private readonly lastSlope: number;

  constructor(
    readonly modulus: number,
    readonly strength: number,
  ) {
    this.peakStrain = (1.23 * strength) / modulus;
    this.curve = new Tsai(modulus, strength, this.peakStrain, [4, 4]);
    const point = Float64Array.of(STRAIGHT_FROM * this.peakStrain, 0, 0);
    this.curve.evaluate(point);
    this.lastSlope = point[TANGENT];
    this.crackStrain = strength > 0 ? point[STRAIN] - point[STRESS] / point[TANGENT] : 0;
  }

  evaluate(point: Float64Array): void {
    if (point[STRAIN] >= this.crackStrain) point[STRESS] = point[TANGENT] = 0;
    else if (point[STRAIN] < STRAIGHT_FROM * this.peakStrain) this.curve.evaluate(point);
    else {
      point[STRESS] = this.lastSlope * (point[STRAIN] - this.crackStrain);
      point[TANGENT] = this.lastSlope;
    }
  }
}

/** Compression, with the confined peak of Mander, Priestley and Park (1988). */
export function compressionOf({ E, fc, peakStrain, ascent, descent, pressure = 0 }: ChangManderLaw): Envelope {
  const gain = confinementGain(pressure / fc);
  return new Tsai(E, fc * (1 + gain), peakStrain * (1 + 5 * gain), [ascent, descent]);
}
