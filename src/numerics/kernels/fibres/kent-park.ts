import { Group, PAIR, Pair, RESULT, Result, strainOf } from "./layout";
import { both, one, scaleAdd } from "./power";

@unmanaged
class Constants {
  modulus: v128;
  compliance: v128;
  strength: v128;
  peakStrain: v128;
  inversePeakStrain: v128;
  lastStrain: v128;
  descent: v128;
}

/** The lowest strain so far, and the unloading line: the strain at which it carries nothing, and its slope. */
@unmanaged
class History {
  crush: v128;
  closing: v128;
  slope: v128;
}

const HISTORY: usize = offsetof<History>();
/** The strain below which round-off cannot crack a fibre; then 2 and the constants of Karsan and Jirsa (1969). */
// biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted slope, not the root of one half
const NUMBERS = memory.data<f64>([1e-12, 2, 0.145, 0.13, 0.707, 0.834]);

export function startKentPark(group: Group, state: usize): void {
  for (
    let pair = group.pairs, history = state + group.history;
    pair < group.pairsEnd;
    pair += PAIR, history += HISTORY
  ) {
    changetype<History>(history).slope = changetype<Constants>(group.constants).modulus;
  }
}

/** Puts the lanes in `crushing` on the envelope. @inline */
function crush(law: Constants, strain: v128, crushing: v128, history: History, result: Result): void {
  const compression = f64x2.neg(strain);
  const limited = f64x2.pmin(compression, law.lastStrain);
  const eta = f64x2.mul(limited, law.inversePeakStrain);
  const rising = f64x2.lt(eta, one());
  const short = f64x2.sub(both(NUMBERS, 1), eta);
  const stress = v128.bitselect(
    f64x2.mul(f64x2.mul(law.strength, eta), short),
    scaleAdd(law.descent, f64x2.sub(limited, law.peakStrain), law.strength),
    rising,
  );
  const tangent = v128.bitselect(
    f64x2.mul(law.modulus, f64x2.sub(one(), eta)),
    v128.and(law.descent, f64x2.lt(compression, law.lastStrain)),
    rising,
  );
  const permanent = v128.bitselect(
    f64x2.mul(scaleAdd(both(NUMBERS, 2), eta, both(NUMBERS, 3)), eta),
    f64x2.sub(both(NUMBERS, 5), f64x2.mul(both(NUMBERS, 4), short)),
    f64x2.lt(eta, both(NUMBERS, 1)),
  );
  const recovery = f64x2.pmax(
    f64x2.sub(compression, f64x2.mul(permanent, law.peakStrain)),
    f64x2.mul(stress, law.compliance),
  );
  result.stress = v128.bitselect(f64x2.neg(stress), result.stress, crushing);
  result.tangent = v128.bitselect(tangent, result.tangent, crushing);
  history.crush = f64x2.pmin(history.crush, strain);
  history.closing = v128.bitselect(f64x2.add(strain, recovery), history.closing, crushing);
  history.slope = v128.bitselect(f64x2.div(stress, recovery), history.slope, crushing);
}

/** @inline */
export function sweepKentPark(group: Group, committed: usize, trial: usize, results: usize, space: bool): void {
  let history = group.history;
  for (let pair = group.pairs, end = group.pairsEnd; pair < end; pair += PAIR, results += RESULT, history += HISTORY) {
    const strain = strainOf(changetype<Pair>(pair), trial, space);
    const before = changetype<History>(committed + history);
    const after = changetype<History>(trial + history);
    const result = changetype<Result>(results);
    const lowest = before.crush;
    const closing = before.closing;
    const slope = before.slope;
    const opening = f64x2.sub(strain, closing);
    after.crush = lowest;
    after.closing = closing;
    after.slope = slope;
    result.stress = f64x2.mul(slope, f64x2.pmin(opening, f64x2.splat(0)));
    result.tangent = v128.and(slope, f64x2.le(opening, both(NUMBERS, 0)));
    const crushing = f64x2.lt(strain, lowest);
    if (v128.any_true(crushing)) crush(changetype<Constants>(group.constants), strain, crushing, after, result);
  }
}
