import { type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** A penalty on penetration: elastic while closed, which it is at rest, and without force while open. */
export class Contact implements Law {
  readonly stateSize = 3;

  constructor(readonly initialTangent: number) {}

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(_committed: Float64Array, trial: Float64Array, at: number): void {
    trial[at + TANGENT] = trial[at + STRAIN] > 0 ? 0 : this.initialTangent;
    trial[at + STRESS] = trial[at + TANGENT] * trial[at + STRAIN];
  }

  linearRange(): boolean {
    return false;
  }
}
