import type { RandomStream } from "../../numerics/random.js";
import { CONFIDENCE, type Limits } from "../censored-lognormal.js";
import { normalQuantile } from "../normal.js";
import { type ReliabilityProblem, valuesFromNormals } from "./form.js";

export interface Simulation {
  failures: number;
  failureProbability: number;
  standardError: number;
  /** 90% limits on the probability (Wilson, 1927); the upper one is all that a run without failures shows. */
  limits: Limits;
  /** Infinity without failures. */
  beta: number;
}

export function monteCarlo(problem: ReliabilityProblem, samples: number, stream: RandomStream): Simulation {
  const valuesAt = valuesFromNormals(problem);
  let failures = 0;
  for (let i = 0; i < samples; i++) {
    const values = valuesAt(problem.variables.map(stream.normal));
    const margin = problem.margin(values);
    if (Number.isNaN(margin)) throw new RangeError(`the margin is not a number at ${values.join(", ")}`);
    if (margin < 0) failures++;
  }
  const p = failures / samples;
  const standardError = Math.sqrt((p * (1 - p)) / samples);
  const z = normalQuantile((1 + CONFIDENCE) / 2);
  const pull = (z * z) / samples;
  const half = Math.hypot(z * standardError, pull / 2);
  const limits: Limits = [(p + pull / 2 - half) / (1 + pull), (p + pull / 2 + half) / (1 + pull)];
  return { failures, failureProbability: p, standardError, limits, beta: -normalQuantile(p) };
}
