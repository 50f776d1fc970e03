import { type KishiChenLaw, stiffnessOf } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The rotation at which the current loading curve starts. */
const ORIGIN = 3;
/** The furthest point reached on that curve. */
const TURN_ROTATION = 4;
const TURN_MOMENT = 5;

/**
 * The power law of Kishi and Chen (1990) for semi-rigid connections, with independent hardening: it unloads at the
 * initial stiffness, and starts the curve afresh from the permanent rotation when the moment changes sign.
 */
export class KishiChen implements Law {
  readonly stateSize = 6;
  readonly initialTangent: number;
  private readonly referenceRotation: number;
  private readonly exponent: number;

  constructor(definition: KishiChenLaw) {
    this.initialTangent = stiffnessOf(definition);
    this.referenceRotation = definition.capacity / this.initialTangent;
    this.exponent = definition.exponent;
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const rotation = trial[at + STRAIN];
    if (rotation === committed[at + STRAIN]) return;
    const { initialTangent, exponent } = this;
    const turnMoment = committed[at + TURN_MOMENT];
    const beyond = rotation - committed[at + TURN_ROTATION];
    if (beyond * turnMoment < 0) {
      trial[at + STRESS] = turnMoment + initialTangent * beyond;
      trial[at + TANGENT] = initialTangent;
      if (trial[at + STRESS] * turnMoment >= 0) return;
      trial[at + ORIGIN] = committed[at + TURN_ROTATION] - turnMoment / initialTangent;
    }
    const travel = rotation - trial[at + ORIGIN];
    const base = 1 + Math.abs(travel / this.referenceRotation) ** exponent;
    const secant = initialTangent * base ** (-1 / exponent);
    trial[at + STRESS] = trial[at + TURN_MOMENT] = secant * travel;
    trial[at + TANGENT] = secant / base;
    trial[at + TURN_ROTATION] = rotation;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    if (state[at + STRAIN] === state[at + TURN_ROTATION]) return false;
    range[0] = Math.min(0, state[at + TURN_MOMENT]);
    range[1] = Math.max(0, state[at + TURN_MOMENT]);
    return true;
  }
}
