import type { BucklingBraceLaw } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The compressive strength that is left, and the strain at which the current line reaches it. */
const CAPACITY = 3;
const FOOT = 4;
/** The upper end of the current line: point F while the brace is bent, and then point B. */
const KNEE_STRAIN = 5;
const KNEE_STRESS = 6;
/** Point B, the largest strain at which the brace has been straight and yielding. */
const PEAK = 7;

/** The five phases of Li and Li (2007, 10.36 to 10.39), on the chord's strain and the mean stress. */
export class BucklingBrace implements Law {
  readonly stateSize = 8;
  readonly initialTangent: number;
  private readonly strength: number;
  private readonly buckling: number;
  private readonly residual: number;
  /** The strength lost per shortening. The book only draws this descent. */
  private readonly descent: number;

  constructor({ E, fy, buckling, residual = 0.5, postBuckling = (2 * fy) / E }: BucklingBraceLaw) {
    this.initialTangent = E;
    this.strength = fy;
    this.buckling = buckling;
    this.residual = residual * buckling;
    this.descent = (buckling - this.residual) / postBuckling;
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
    state[at + CAPACITY] = this.buckling;
    state[at + FOOT] = -this.buckling / this.initialTangent;
    state[at + KNEE_STRAIN] = state[at + PEAK] = this.strength / this.initialTangent;
    state[at + KNEE_STRESS] = this.strength;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const strain = trial[at + STRAIN];
    if (strain === committed[at + STRAIN]) return;
    if (strain < trial[at + FOOT]) {
      this.buckle(trial, at);
      return;
    }
    const { strength } = this;
    const capacity = trial[at + CAPACITY];
    const yields = strain > trial[at + PEAK];
    if (strain > trial[at + KNEE_STRAIN]) {
      const straightening = (strength - trial[at + KNEE_STRESS]) / (trial[at + PEAK] - trial[at + KNEE_STRAIN]);
      trial[at + KNEE_STRAIN] = trial[at + PEAK] = Math.max(strain, trial[at + PEAK]);
      trial[at + KNEE_STRESS] = strength;
      trial[at + FOOT] = trial[at + PEAK] - (strength + capacity) / (yields ? this.initialTangent : straightening);
    }
    const slope = (trial[at + KNEE_STRESS] + capacity) / (trial[at + KNEE_STRAIN] - trial[at + FOOT]);
    trial[at + STRESS] = trial[at + KNEE_STRESS] + slope * (strain - trial[at + KNEE_STRAIN]);
    trial[at + TANGENT] = yields ? 0 : slope;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    range[0] = -state[at + CAPACITY];
    range[1] = state[at + KNEE_STRESS];
    return state[at + TANGENT] > 0;
  }

  private buckle(trial: Float64Array, at: number): void {
    const { strength, residual, descent } = this;
    const strain = trial[at + STRAIN];
    const capacity = Math.max(residual, trial[at + CAPACITY] - descent * (trial[at + FOOT] - strain));
    trial[at + STRESS] = -capacity;
    trial[at + TANGENT] = capacity > residual ? -descent : 0;
    trial[at + CAPACITY] = capacity;
    trial[at + FOOT] = strain;
    // F is midway between the chord from here to B and the elastic line through B.
    const flexibility = ((trial[at + PEAK] - strain) / (strength + capacity) + 1 / this.initialTangent) / 2;
    trial[at + KNEE_STRAIN] = trial[at + PEAK] - (strength - residual) * flexibility;
    trial[at + KNEE_STRESS] = residual;
  }
}
