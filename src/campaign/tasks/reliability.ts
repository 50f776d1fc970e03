import { randomStream } from "../../numerics/random.js";
import { type FormResult, form } from "../../statistics/reliability/form.js";
import { countFailures } from "../../statistics/reliability/monte-carlo.js";
import type { SimulationResult } from "../../study/analyses/reliability.js";
import { compileMargins, type MarginSettings, type SimulationSettings } from "../../study/reliability/margins.js";

export function designPoint(settings: MarginSettings): FormResult {
  const { margins, ...problem } = compileMargins(settings);
  return form({ ...problem, margin: margins[0] });
}

export function simulation(settings: SimulationSettings): SimulationResult {
  const { samples, seed, batch } = settings;
  const stream = randomStream(seed, `monte-carlo ${batch}`);
  return { status: "completed", ...countFailures(compileMargins(settings), samples, stream) };
}
