/** A user's limit states, as the workers get them. Workers load this file, so it reads no schema. */
import { type Correlation, DISTRIBUTIONS, type DistributionType } from "../../statistics/distributions.js";
import { asNumber, parseExpression } from "../expression.js";

export interface MarginSettings {
  variables: { name: string; distribution: DistributionType; mean: number; sd: number }[];
  correlation?: Correlation;
  constants: [name: string, value: number][];
  /** Formulas that are negative where the structure fails. */
  margins: string[];
}

export interface SimulationSettings extends MarginSettings {
  samples: number;
  seed: number;
  /** Each batch has its own stream of random numbers. */
  batch: number;
}

export function compileMargins({ variables, correlation, constants, margins }: MarginSettings) {
  const names = [...variables.map(({ name }) => name), ...constants.map(([name]) => name)];
  const places = new Map(names.map((name, i) => [name, i]));
  const compile = (text: string) => {
    const { evaluate } = parseExpression(text, names);
    return (values: readonly number[]): number => {
      const valueAt = (i: number): number => values[i] ?? constants[i - variables.length][1];
      return asNumber(evaluate((name) => valueAt(places.get(name) as number)));
    };
  };
  return {
    variables: variables.map(({ distribution, mean, sd }) => DISTRIBUTIONS[distribution](mean, sd)),
    correlation,
    margins: margins.map(compile),
  };
}
