import { addScaled } from "../numerics/dense.js";
import { LARGEST_TURN, type Step } from "./equilibrium.js";

const MOST_ITERATIONS = 12;
const PROBES = 3;
/** The length of a probe, as a share of the move that it tests. */
const PROBE = 0.01;

/** A shift of the position, and the move that an iteration would make from there, or the change in that move. */
interface Trial {
  shift: Float64Array;
  move: Float64Array;
}

/**
 * Newton's method for a matrix that is not the whole tangent. That of P-Δ leaves out the change of axial force, so
 * iterations swing ever wider near the peak of a column's load. Short probes find what is missing, as in GMRES.
 */
export function probingNewton(step: Step): boolean {
  const { forceWeights } = step.structure;
  const product = (a: Float64Array, b: Float64Array): number =>
    forceWeights.reduce((sum, weight, i) => sum + (a[i] * b[i]) / weight ** 2, 0);
  const remove = (from: Trial, along: Trial): void => {
    const share = product(from.move, along.move) / product(along.move, along.move);
    addScaled(from.move, -share, along.move);
    addScaled(from.shift, -share, along.shift);
  };
  if (!step.evaluate("tangent")) return false;
  const allowed = Math.max(LARGEST_TURN, 2 * step.correct());
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (!step.evaluate("tangent")) return false;
    if (step.isBalanced()) return true;
    const start = step.position();
    if (!(step.correct() <= 10 * allowed)) return false;
    const plain = step.position().map((value, i) => value - start[i]);
    const best = { shift: new Float64Array(start.length), move: plain.slice() };
    const basis: Trial[] = [];
    while (basis.length < PROBES && product(best.move, best.move) > 1e-6 * product(plain, plain)) {
      const shift = best.move.map((value) => PROBE * value);
      step.moveTo(start.map((value, i) => value + shift[i]));
      if (!step.evaluate("tangent")) return false;
      step.correct();
      const probe = { shift, move: step.position().map((value, i) => value - start[i] - shift[i] - plain[i]) };
      for (const along of basis) remove(probe, along);
      if (!(product(probe.move, probe.move) > 0)) break;
      basis.push(probe);
      remove(best, probe);
    }
    if (!(product(best.shift, best.shift) <= 100 * product(plain, plain))) return false;
    step.moveTo(start.map((value, i) => value + best.shift[i] + best.move[i]));
  }
  return false;
}
