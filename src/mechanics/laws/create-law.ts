import { type Law, STRAIN, STRESS, TANGENT } from "./law.js";

export type LawDefinition = { type: "elastic"; E?: number; k?: number };

export function createLaw(definition: LawDefinition): Law {
  const slope = definition.E ?? definition.k ?? 0;
  return {
    stateSize: 3,
    initialTangent: slope,
    initialise(state, at) {
      state[at + TANGENT] = slope;
    },
    update(_committed, trial, at) {
      trial[at + STRESS] = slope * trial[at + STRAIN];
      trial[at + TANGENT] = slope;
    },
    linearRange(_state, _at, range) {
      range[0] = -Infinity;
      range[1] = Infinity;
      return true;
    },
  };
}
