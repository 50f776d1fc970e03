import { dot } from "../numerics/dense.js";
import type { PreparedFrame } from "./prepared-frame.js";

export interface UltimateResult {
  status: "completed" | "nonconverged";
  /** Of a run that did not converge, the highest that it reached. */
  loadFactor: number;
  /** Whether a section reached its resistance, or the path a limit point or a bifurcation. */
  failure?: "section" | "instability";
  steps: number;
}

/** The share of the ultimate load that may remain unexplored. */
const TOLERANCE = 2e-4;
/** A section this near its resistance has next to no stiffness, so the solver cannot be asked to go further. */
const EXHAUSTED = 0.998;
/** A step aims to raise the load by this share of the most that the sections could carry. */
const LOAD_STEP = 0.15;
/** Longer steps would blur the order in which fibres yield and unload. */
const LONGEST_STEP = 0.35;
const MOST_TRIALS = 200;

/**
 * The highest multiple of a load that a frame carries in stable balance, with `utilised` of its trial state below one.
 * The path is followed by arc length, and a step that ends beyond the peak is halved and tried again. So the result
 * rests on a balanced state on each side of the peak, and never on the solver's failure.
 */
export function ultimateLoad(
  frame: PreparedFrame,
  load: string,
  utilised: () => number,
  guess: number,
): UltimateResult {
  const { staticStep: step, structure } = frame;
  const { displacement, lastDisplacement, forceWeights, solver } = structure;
  const weighted = (move: Float64Array): Float64Array => move.map((value, i) => value / forceWeights[i] ** 2);
  const length = (move: Float64Array): number => Math.sqrt(dot(weighted(move), move));
  frame.reset();
  step.begin(frame.gravity, frame.load(load));
  let direction = step.tangentMove();
  if (!direction) return { status: "nonconverged", loadFactor: 0, steps: 0 };
  // The rise of the load factor for a unit of path, over the last step. The path bends over, so this bounds the next.
  let slope = 1 / length(direction);
  let [loadFactor, used, travelled, steps] = [0, 0, 0, 0];
  let distance = (LOAD_STEP * guess) / slope;
  /** How far ahead a state beyond the peak is known to lie. */
  let beyond: { distance: number; failure: UltimateResult["failure"] } | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const constraint = { normal: weighted(direction), distance: distance * length(direction) };
    const isBalanced = step.solve(constraint, "tangent", slope * distance < TOLERANCE * loadFactor);
    const now = isBalanced ? utilised() : Number.NaN;
    const isStable = isBalanced && step.loadFactor > loadFactor && solver.negativePivots() === 0;
    if (isStable && now < 1) {
      direction = displacement.map((value, i) => value - lastDisplacement[i]);
      slope = (step.loadFactor - loadFactor) / length(direction);
      // Beyond its resistance a section softens and a step is slow to fail, so steps close in from below.
      const toResistance = now > used ? (distance * (1 - now)) / (now - used) : Infinity;
      [loadFactor, used] = [step.loadFactor, now];
      step.commit();
      steps++;
      travelled += distance;
      // A state that was reached in one long step may not be reached in two short ones.
      if (beyond && beyond.distance > 1.5 * distance) beyond.distance -= distance;
      else beyond = undefined;
      const free = Math.min((LOAD_STEP * guess) / slope, 2 * distance, Math.max(LONGEST_STEP * travelled, distance));
      distance = beyond ? beyond.distance / 2 : Math.min(free, toResistance);
    } else {
      step.reject();
      if (isBalanced) beyond = { distance, failure: isStable ? "section" : "instability" };
      distance /= 2;
    }
    if (used >= EXHAUSTED) return { status: "completed", loadFactor: loadFactor / used, failure: "section", steps };
    if (beyond && slope * beyond.distance < TOLERANCE * loadFactor) {
      return { status: "completed", loadFactor, failure: beyond.failure, steps };
    }
    if (slope * distance < 1e-4 * TOLERANCE * loadFactor) break;
  }
  return { status: "nonconverged", loadFactor, steps };
}
