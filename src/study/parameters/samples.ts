import { randomStream } from "../../numerics/random.js";
import { DISTRIBUTIONS, isConsistent } from "../../statistics/distributions.js";
import { latinHypercube } from "../../statistics/latin-hypercube.js";
import type { Path } from "../document/document.js";
import { didYouMean } from "../document/suggest.js";
import type { RandomSpec } from "./random.js";
import type { Expansion } from "./schema.js";
import { type ParameterValue, withUnit } from "./values.js";

export type Report = (path: Path, message: string) => void;

type Sampling = NonNullable<Expansion["sampling"]>;

/** Enough to keep samples apart, and few enough that round-off cannot change a frame's key. */
const DIGITS = 8;

function correlationOf(names: readonly string[], { correlations }: Sampling, report: Report): number[][] | undefined {
  if (correlations.length === 0) return undefined;
  const matrix = names.map((row) => names.map((column) => Number(row === column)));
  const seen = new Set<string>();
  for (const [entry, [first, second, coefficient]] of correlations.entries()) {
    const fault = (message: string): void => report(["sampling", "correlations", entry], message);
    const unknown = [first, second].find((name) => !names.includes(name));
    const [i, j] = [names.indexOf(first), names.indexOf(second)].sort((a, b) => a - b);
    if (unknown !== undefined) fault(`"${unknown}" is not a random parameter${didYouMean(unknown, names)}`);
    else if (i === j) fault("name two different parameters");
    else if (seen.has(`${i} ${j}`)) fault(`${first} and ${second} have a correlation already`);
    else matrix[i][j] = matrix[j][i] = coefficient;
    seen.add(`${i} ${j}`);
  }
  if (isConsistent(matrix)) return matrix;
  report(["sampling", "correlations"], "no variables can have all of these at once; a pair that is not listed has 0");
  return undefined;
}

/** The values of the random parameters, a row for each sample. */
export function drawSamples(
  random: ReadonlyMap<string, RandomSpec>,
  sampling: Sampling | undefined,
  report: Report,
): ParameterValue[][] {
  const [names, specs] = [[...random.keys()], [...random.values()]];
  if (!sampling || names.length === 0) {
    if (sampling) report(["sampling"], "no parameter has a distribution to sample");
    else if (names.length > 0) report(["parameters", names[0]], 'a random parameter needs "sampling: { count: N }"');
    return [[]];
  }
  const { count, seed, antithetic } = sampling;
  const distributions = specs.map(({ distribution, mean, sd }) => DISTRIBUTIONS[distribution](mean, sd));
  const correlation = correlationOf(names, sampling, report);
  return latinHypercube(distributions, count, randomStream(seed, "parameters"), { correlation, antithetic }).map(
    (row) => row.map((value, i) => withUnit(Number(value.toPrecision(DIGITS)), specs[i].unit)),
  );
}
