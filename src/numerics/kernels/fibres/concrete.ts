// Concrete without tension. Every fibre is first put on its unloading line; the few beyond it then go to the envelope.
import { forgetTrial, Group, KENT_PARK, least, markTrial, PAIR, Pair, RESULT, Result, strainOf } from "./layout";
import { both, exp2, log2, one, scaleAdd } from "./power";

@unmanaged
class Constants {
  modulus: v128;
  compliance: v128;
  strength: v128;
  peakStrain: v128;
  inversePeakStrain: v128;
  lastStrain: v128;
  /** Kent and Park's slope after the peak, or Mander's exponent. */
  shape: v128;
  /** Turns a strain into the section's measure of deformation. */
  marginScale: f64;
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
/** A `Result` on the envelope, with compression positive. */
const ENVELOPE = memory.data(32, 16);

export function startConcrete(group: Group, state: usize): void {
  for (let pair = group.pairs, at = state + group.history; pair < group.pairsEnd; pair += PAIR, at += HISTORY) {
    changetype<History>(at).slope = changetype<Constants>(group.constants).modulus;
  }
}

/** `eta` is the compression, up to the last strain, over the peak strain. @inline */
function kentPark(law: Constants, compression: v128, eta: v128, envelope: Result): void {
  const rising = f64x2.lt(eta, one());
  const short = f64x2.sub(one(), eta);
  envelope.stress = v128.bitselect(
    f64x2.mul(f64x2.mul(law.strength, eta), f64x2.add(one(), short)),
    f64x2.sub(law.strength, f64x2.mul(f64x2.mul(law.shape, law.peakStrain), short)),
    rising,
  );
  const descent = v128.and(law.shape, f64x2.lt(compression, law.lastStrain));
  envelope.tangent = v128.bitselect(f64x2.mul(law.modulus, short), descent, rising);
}

/** @inline */
function mander(law: Constants, compression: v128, eta: v128, envelope: Result): void {
  const less = f64x2.sub(law.shape, one());
  const power = f64x2.pmin(f64x2.pmax(f64x2.mul(law.shape, log2(eta)), f64x2.splat(-200)), f64x2.splat(200));
  const share = f64x2.div(law.shape, f64x2.add(less, exp2(power)));
  const secant = f64x2.mul(law.strength, share);
  const stress = f64x2.mul(secant, eta);
  const slope = f64x2.mul(f64x2.mul(secant, law.inversePeakStrain), f64x2.sub(share, one()));
  const left = f64x2.sub(both(NUMBERS, 1), f64x2.div(compression, law.lastStrain));
  const descent = v128.and(f64x2.neg(f64x2.div(stress, law.lastStrain)), f64x2.gt(left, f64x2.splat(0)));
  envelope.stress = f64x2.mul(stress, f64x2.pmax(f64x2.pmin(left, one()), f64x2.splat(0)));
  envelope.tangent = v128.bitselect(f64x2.mul(less, slope), descent, f64x2.le(compression, law.lastStrain));
}

/** Puts the lanes in `crushing` on the envelope. @inline */
function crush(group: Group, strain: v128, crushing: v128, history: History, result: Result): void {
  const law = changetype<Constants>(group.constants);
  const envelope = changetype<Result>(ENVELOPE);
  const compression = f64x2.abs(strain);
  const eta = f64x2.mul(f64x2.pmin(compression, law.lastStrain), law.inversePeakStrain);
  if (group.law === KENT_PARK) kentPark(law, compression, eta, envelope);
  else mander(law, compression, eta, envelope);
  result.stress = v128.bitselect(f64x2.neg(envelope.stress), result.stress, crushing);
  result.tangent = v128.bitselect(envelope.tangent, result.tangent, crushing);
  const permanent = v128.bitselect(
    f64x2.mul(scaleAdd(both(NUMBERS, 2), eta, both(NUMBERS, 3)), eta),
    scaleAdd(both(NUMBERS, 4), f64x2.sub(eta, both(NUMBERS, 1)), both(NUMBERS, 5)),
    f64x2.lt(eta, both(NUMBERS, 1)),
  );
  const recovery = f64x2.pmax(
    f64x2.sub(compression, f64x2.mul(permanent, law.peakStrain)),
    f64x2.mul(envelope.stress, law.compliance),
  );
  history.crush = f64x2.pmin(history.crush, strain);
  history.closing = v128.bitselect(f64x2.add(strain, recovery), history.closing, crushing);
  history.slope = v128.bitselect(f64x2.div(envelope.stress, recovery), history.slope, crushing);
}

function crushGroup(group: Group, trial: usize, results: usize, space: bool): void {
  let at = trial + group.history;
  for (let pair = group.pairs, end = group.pairsEnd; pair < end; pair += PAIR, results += RESULT, at += HISTORY) {
    const strain = strainOf(changetype<Pair>(pair), trial, space);
    const crushing = f64x2.lt(strain, changetype<History>(at).crush);
    if (i64x2.bitmask(crushing) === 0) continue;
    crush(group, strain, crushing, changetype<History>(at), changetype<Result>(results));
  }
}

/** Returns how far the group stays linear, which is negative if a fibre is on the envelope. @inline */
export function sweepConcrete(group: Group, committed: usize, trial: usize, results: usize, space: bool): f64 {
  const before = committed + group.history;
  const after = trial + group.history;
  forgetTrial(before, after, ((group.pairsEnd - group.pairs) / PAIR) * HISTORY);
  let room = one();
  let gap = room;
  let result = results;
  for (let pair = group.pairs, end = group.pairsEnd, at = before; pair < end; pair += PAIR, at += HISTORY) {
    const strain = strainOf(changetype<Pair>(pair), trial, space);
    const history = changetype<History>(at);
    const opening = f64x2.sub(strain, history.closing);
    const slope = v128.and(history.slope, f64x2.le(opening, both(NUMBERS, 0)));
    room = f64x2.pmin(room, f64x2.sub(strain, history.crush));
    gap = f64x2.pmin(gap, f64x2.abs(opening));
    changetype<Result>(result).stress = f64x2.mul(slope, opening);
    changetype<Result>(result).tangent = slope;
    result += RESULT;
  }
  const margin = least(f64x2.pmin(room, gap));
  if (margin < 0) {
    markTrial(before, after);
    crushGroup(group, trial, results, space);
  }
  return margin * changetype<Constants>(group.constants).marginScale;
}
