import { type ElasticLaw, stiffnessOf } from "./definitions.js";
import { type Law, STRAIN, STRESS, TANGENT } from "./law.js";

export class Elastic implements Law {
  readonly stateSize = 3;
  readonly initialTangent: number;

  constructor(definition: ElasticLaw) {
    this.initialTangent = stiffnessOf(definition);
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(_committed: Float64Array, trial: Float64Array, at: number): void {
    trial[at + STRESS] = this.initialTangent * trial[at + STRAIN];
    trial[at + TANGENT] = this.initialTangent;
  }

  linearRange(_state: Float64Array, _at: number, range: Float64Array): boolean {
    range[0] = -Infinity;
    range[1] = Infinity;
    return true;
  }
}
