import { type MenegottoPintoLaw, stiffnessOf, strengthOf } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The last reversal, where the current branch starts. */
const START_STRAIN = 3;
const START_STRESS = 4;
/** The strain from the reversal to where the branch's two asymptotes meet; its sign is the direction of loading. */
const REACH = 5;
const SHARPNESS = 6;
const HIGHEST = 7;
const LOWEST = 8;

/** Menegotto and Pinto (1973), with the curvature and isotropic shift of Filippou, Popov and Bertero (1983). */
export class MenegottoPinto implements Law {
  readonly stateSize = 9;
  readonly initialTangent: number;
  readonly hardening: number;
  readonly yieldStrain: number;
  readonly sharpness: number;
  readonly isotropic: number;

  constructor(definition: MenegottoPintoLaw) {
    this.initialTangent = stiffnessOf(definition);
    this.hardening = definition.hardening ?? 0;
    this.yieldStrain = strengthOf(definition) / this.initialTangent;
    this.sharpness = definition.sharpness ?? 20;
    this.isotropic = definition.isotropic ?? 0;
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
    state[at + HIGHEST] = this.yieldStrain;
    state[at + LOWEST] = -this.yieldStrain;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const step = trial[at + STRAIN] - committed[at + STRAIN];
    if (step === 0) return;
    if (step * committed[at + REACH] <= 0) this.reverse(committed, trial, at);

    const { initialTangent, hardening } = this;
    const travel = trial[at + STRAIN] - trial[at + START_STRAIN];
    const R = trial[at + SHARPNESS];
    const base = 1 + Math.abs(travel / trial[at + REACH]) ** R;
    const bend = (1 - hardening) * base ** (-1 / R);
    trial[at + STRESS] = trial[at + START_STRESS] + initialTangent * travel * (hardening + bend);
    trial[at + TANGENT] = initialTangent * (hardening + bend / base);
  }

  linearRange(): boolean {
    return false;
  }

  private reverse(committed: Float64Array, trial: Float64Array, at: number): void {
    const { initialTangent, hardening, yieldStrain, isotropic } = this;
    const strain = committed[at + STRAIN];
    const stress = committed[at + STRESS];
    const direction = trial[at + STRAIN] > strain ? 1 : -1;
    const highest = Math.max(committed[at + HIGHEST], strain);
    const lowest = Math.min(committed[at + LOWEST], strain);
    const grows = isotropic > 0 && committed[at + REACH] !== 0;
    const shift = grows ? 1 + isotropic * ((highest - lowest) / (2 * yieldStrain)) ** 0.8 : 1;
    const offset = (hardening * strain - stress / initialTangent) / (1 - hardening);
    // A branch that starts on its own asymptote still needs a direction.
    const reach = direction * Math.max(shift * yieldStrain + direction * offset, 1e-9 * yieldStrain);
    const excursion = Math.abs((direction > 0 ? highest : lowest) - strain - reach) / yieldStrain;
    trial[at + START_STRAIN] = strain;
    trial[at + START_STRESS] = stress;
    trial[at + REACH] = reach;
    trial[at + SHARPNESS] = this.sharpness * (1 - (0.925 * excursion) / (0.15 + excursion));
    trial[at + HIGHEST] = highest;
    trial[at + LOWEST] = lowest;
  }
}
