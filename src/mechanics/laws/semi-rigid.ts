import { type KishiChenLaw, type LiShenLaw, stiffnessOf } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The rotation at which the current loading curve starts. */
const ORIGIN = 3;
/** The furthest point reached on that curve. */
const TURN_ROTATION = 4;
const TURN_MOMENT = 5;

/**
 * A semi-rigid connection with independent hardening: it unloads at the initial stiffness, and starts its curve afresh
 * from the permanent rotation when the moment changes sign.
 */
abstract class SemiRigid implements Law {
  readonly stateSize = 6;
  readonly initialTangent: number;
  /** The capacity over the initial stiffness. */
  protected readonly referenceRotation: number;

  constructor(definition: KishiChenLaw | LiShenLaw) {
    this.initialTangent = stiffnessOf(definition);
    this.referenceRotation = definition.capacity / this.initialTangent;
  }

  /** Writes the moment and tangent on the curve that starts at ORIGIN. */
  protected abstract load(trial: Float64Array, at: number): void;

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const rotation = trial[at + STRAIN];
    if (rotation === committed[at + STRAIN]) return;
    const { initialTangent } = this;
    const turnMoment = committed[at + TURN_MOMENT];
    const beyond = rotation - committed[at + TURN_ROTATION];
    if (beyond * turnMoment < 0) {
      trial[at + STRESS] = turnMoment + initialTangent * beyond;
      trial[at + TANGENT] = initialTangent;
      if (trial[at + STRESS] * turnMoment >= 0) return;
      trial[at + ORIGIN] = committed[at + TURN_ROTATION] - turnMoment / initialTangent;
    }
    this.load(trial, at);
    trial[at + TURN_MOMENT] = trial[at + STRESS];
    trial[at + TURN_ROTATION] = rotation;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    if (state[at + STRAIN] === state[at + TURN_ROTATION]) return false;
    range[0] = Math.min(0, state[at + TURN_MOMENT]);
    range[1] = Math.max(0, state[at + TURN_MOMENT]);
    return true;
  }
}

/** The power law of Kishi and Chen (1990). */
export class KishiChen extends SemiRigid {
  private readonly exponent: number;

  constructor(definition: KishiChenLaw) {
    super(definition);
    this.exponent = definition.exponent;
  }

  protected load(trial: Float64Array, at: number): void {
    const { exponent } = this;
    const travel = trial[at + STRAIN] - trial[at + ORIGIN];
    const base = 1 + Math.abs(travel / this.referenceRotation) ** exponent;
    const secant = this.initialTangent * base ** (-1 / exponent);
    trial[at + STRESS] = secant * travel;
    trial[at + TANGENT] = secant / base;
  }
}

/** φp over Mp/k where it is not known (Li and Li 2007, 9.59). */
export const USUAL_DUCTILITY = 4;

/**
 * Li and Shen's four parameters (Li and Li 2007, 9.51, corrected). The tangent k/(1 + (k/kp − 1)·mⁿ), with m = M/Mp,
 * integrates to φ·k/Mp = m + (ductility − 1)·mⁿ⁺¹.
 */
export class LiShen extends SemiRigid {
  private readonly capacity: number;
  private readonly hardening: number;
  private readonly ductility: number;
  private readonly exponent: number;

  constructor(definition: LiShenLaw) {
    super(definition);
    const { capacity, hardening, rotation } = definition;
    this.capacity = capacity;
    this.hardening = hardening;
    this.ductility = rotation === undefined ? USUAL_DUCTILITY : rotation / this.referenceRotation;
    this.exponent = (1 / hardening - 1) / (this.ductility - 1) - 1;
  }

  protected load(trial: Float64Array, at: number): void {
    const { ductility, exponent, hardening } = this;
    const travel = (trial[at + STRAIN] - trial[at + ORIGIN]) / this.referenceRotation;
    const reach = Math.abs(travel);
    let [m, slope] = [1 + hardening * (reach - ductility), hardening];
    if (reach < ductility) {
      // The rotation is convex in m, so Newton's method falls to the root from this upper bound.
      m = Math.min(reach, 1);
      for (let step = Infinity; step > 1e-9 * m; m -= step) {
        const plastic = (ductility - 1) * m ** exponent;
        slope = 1 / (1 + (exponent + 1) * plastic);
        step = (m * (1 + plastic) - reach) * slope;
      }
    }
    trial[at + STRESS] = Math.sign(travel) * m * this.capacity;
    trial[at + TANGENT] = slope * this.initialTangent;
  }
}
