import { type BilinearLaw, stiffnessOf, strengthOf } from "./definitions.js";
import { type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** Kinematic hardening: the stress stays between two parallel lines of the hardening slope. */
export class Bilinear implements Law {
  readonly stateSize = 3;
  readonly initialTangent: number;
  readonly hardeningSlope: number;
  /** The stresses of the two lines at zero strain. */
  readonly upper: number;
  readonly lower: number;

  constructor(definition: BilinearLaw) {
    const { hardening = 0, negative } = definition;
    this.initialTangent = stiffnessOf(definition);
    this.hardeningSlope = hardening * this.initialTangent;
    this.upper = (1 - hardening) * strengthOf(definition);
    this.lower = (hardening - 1) * strengthOf(negative, definition);
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    const strain = trial[at + STRAIN];
    const step = strain - committed[at + STRAIN];
    const elastic = committed[at + STRESS] + this.initialTangent * step;
    const bound = this.hardeningSlope * strain + (step > 0 ? this.upper : this.lower);
    const yields = (elastic - bound) * step > 0;
    trial[at + STRESS] = yields ? bound : elastic;
    trial[at + TANGENT] = yields ? this.hardeningSlope : step === 0 ? committed[at + TANGENT] : this.initialTangent;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    const { initialTangent, hardeningSlope } = this;
    if (state[at + TANGENT] !== initialTangent) return false;
    const stress = state[at + STRESS];
    const fromCentre = stress - hardeningSlope * state[at + STRAIN];
    const stretch = initialTangent / (initialTangent - hardeningSlope);
    range[0] = stress + stretch * (this.lower - fromCentre);
    range[1] = stress + stretch * (this.upper - fromCentre);
    return true;
  }

  loadingLimit(state: Float64Array, at: number, limit: Float64Array): boolean {
    limit[0] = state[at + STRESS] > this.hardeningSlope * state[at + STRAIN] ? Infinity : -Infinity;
    return state[at + TANGENT] !== this.initialTangent;
  }
}
