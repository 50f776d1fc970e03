import type { ParameterSpecs } from "./schema.js";
import type { ParameterValue } from "./values.js";

/** The parameter sets of a study, made one at a time. */
export interface ParameterSets {
  names: string[];
  count: number;
  /** Each in the order of `names`. */
  sets(): Iterable<ParameterValue[]>;
}

/** Every combination, with the last parameter changing fastest. Without parameters there is one, empty. */
export function parameterGrid(specs: ParameterSpecs): ParameterSets {
  const axes = Object.values(specs);
  function* combinations(chosen: ParameterValue[]): Generator<ParameterValue[]> {
    if (chosen.length === axes.length) yield chosen;
    else for (const value of axes[chosen.length]) yield* combinations([...chosen, value]);
  }
  return {
    names: Object.keys(specs),
    count: axes.reduce((count, values) => count * values.length, 1),
    sets: () => combinations([]),
  };
}
