// Fibres on the straight start of a branch are finished at once. The others wait in a queue, whose powers are then
// raised stage by stage: each stage is a long chain of dependent operations, and only independent chains can overlap.
import { forgetTrial, Group, least, markTrial, PAIR, Pair, Result, strainOf } from "./layout";
import { both, exp2, log2, one, scaleAdd } from "./power";

@unmanaged
class Constants {
  modulus: v128;
  compliance: v128;
  hardening: v128;
  /** 1 − hardening, and its inverse. */
  softening: v128;
  inverseSoftening: v128;
  yieldStrain: v128;
  sharpness: v128;
  /** A branch at least this sharp is straight for this share of its reach. */
  straightSharpness: v128;
  straightShare: v128;
  /** Turns such a share into the section's measure of deformation. */
  marginScale: f64;
}

/** The history of a group is every pair's `Branch`, then every pair's `Extremes`, then every pair's stress. */
@unmanaged
class Branch {
  startStrain: v128;
  startStress: v128;
  inverseReach: v128;
  sharpness: v128;
}

@unmanaged
class Extremes {
  highest: v128;
  lowest: v128;
}

@unmanaged
class Job {
  value: v128;
  base: v128;
  travel: v128;
  law: Constants;
  branch: Branch;
  stress: usize;
  result: Result;
}

const JOB: usize = offsetof<Job>();
const QUEUE = memory.data(64 * 64, 64);
const QUEUE_END = QUEUE + 64 * JOB;
/** The constants of R; the least reach over the yield strain; and the exponent beyond which 1 + 2^u is 1 or 2^u. */
const NUMBERS = memory.data<f64>([0.925, 0.15, 1e-9, 60, -60]);
/**
 * A fibre is left behind by at most this much of the section's yield deformation while it is straight. Its stress is
 * still exact; only the reversal that later shapes its knee is placed that roughly.
 */
const LONGEST_LAG: f64 = 0.01;

let queued: usize = QUEUE;

export function startMenegottoPinto(group: Group, state: usize): void {
  const law = changetype<Constants>(group.constants);
  const branches = state + group.history;
  for (let at: usize = 0, bytes = group.pairsEnd - group.pairs; at < bytes; at += PAIR) {
    const branch = changetype<Branch>(branches + at);
    const extremes = changetype<Extremes>(branches + bytes + at / 2);
    extremes.highest = law.yieldStrain;
    extremes.lowest = f64x2.neg(law.yieldStrain);
    const compressed = f64x2.lt(changetype<Pair>(group.pairs + at).initialStrain, f64x2.splat(0));
    branch.inverseReach = f64x2.div(one(), v128.bitselect(extremes.lowest, extremes.highest, compressed));
    branch.sharpness = law.sharpness;
  }
}

/** Starts a new branch at `strain` and `stress` in the lanes of `reversing`. @inline */
function reverse(
  law: Constants,
  strain: v128,
  stress: v128,
  reversing: v128,
  branch: Branch,
  extremes: Extremes,
): void {
  const wasRising = f64x2.gt(branch.inverseReach, f64x2.splat(0));
  const sign = i64x2.shl(wasRising, 63);
  const highest = f64x2.pmax(extremes.highest, strain);
  const lowest = f64x2.pmin(extremes.lowest, strain);
  const offset = f64x2.sub(f64x2.mul(law.hardening, strain), f64x2.mul(stress, law.compliance));
  const length = scaleAdd(v128.xor(offset, sign), law.inverseSoftening, law.yieldStrain);
  const reach = v128.xor(f64x2.pmax(length, f64x2.mul(law.yieldStrain, both(NUMBERS, 2))), sign);
  const excursion = f64x2.abs(f64x2.sub(v128.bitselect(lowest, highest, wasRising), f64x2.add(strain, reach)));
  const loss = f64x2.div(
    f64x2.mul(both(NUMBERS, 0), excursion),
    scaleAdd(both(NUMBERS, 1), law.yieldStrain, excursion),
  );
  branch.startStrain = v128.bitselect(strain, branch.startStrain, reversing);
  branch.startStress = v128.bitselect(stress, branch.startStress, reversing);
  branch.inverseReach = v128.bitselect(f64x2.div(one(), reach), branch.inverseReach, reversing);
  branch.sharpness = v128.bitselect(f64x2.mul(law.sharpness, f64x2.sub(one(), loss)), branch.sharpness, reversing);
  extremes.highest = highest;
  extremes.lowest = lowest;
}

/** Completes the results of every queued pair. */
export function finishMenegottoPinto(): void {
  const end = queued;
  queued = QUEUE;
  for (let at = QUEUE; at < end; at += JOB) {
    const job = changetype<Job>(at);
    job.value = f64x2.mul(log2(job.value), job.branch.sharpness);
  }
  for (let at = QUEUE; at < end; at += JOB) {
    const job = changetype<Job>(at);
    const capped = f64x2.pmin(job.value, both(NUMBERS, 3));
    job.base = f64x2.add(one(), exp2(f64x2.pmax(capped, both(NUMBERS, 4))));
    job.value = f64x2.sub(capped, job.value);
  }
  for (let at = QUEUE; at < end; at += JOB) {
    const job = changetype<Job>(at);
    job.value = f64x2.div(f64x2.sub(job.value, log2(job.base)), job.branch.sharpness);
  }
  for (let at = QUEUE; at < end; at += JOB) {
    const job = changetype<Job>(at);
    const law = job.law;
    const bend = f64x2.mul(law.softening, exp2(job.value));
    const stress = scaleAdd(job.travel, f64x2.add(law.hardening, bend), job.branch.startStress);
    v128.store(job.stress, stress);
    job.result.stress = stress;
    job.result.tangent = f64x2.mul(law.modulus, f64x2.add(law.hardening, f64x2.div(bend, job.base)));
  }
}

/** Returns how far the group stays linear, which is negative if it is curved. @inline */
export function sweepMenegottoPinto(group: Group, committed: usize, trial: usize, results: usize, space: bool): f64 {
  const law = changetype<Constants>(group.constants);
  // A `Branch` is as long as a `Pair`, so one offset serves both.
  const pairs = group.pairs;
  const bytes = group.pairsEnd - pairs;
  const before = committed + group.history;
  const after = trial + group.history;
  const stresses = bytes + bytes / 2;
  forgetTrial(before, after, stresses);
  let margin = one();
  for (let at: usize = 0; at < bytes; at += PAIR) {
    const strain = strainOf(changetype<Pair>(pairs + at), trial, space);
    const last = strainOf(changetype<Pair>(pairs + at), committed, space);
    const branch = changetype<Branch>(after + at);
    const reversing = f64x2.lt(f64x2.mul(f64x2.sub(strain, last), branch.inverseReach), f64x2.splat(0));
    if (i64x2.bitmask(reversing) !== 0) {
      markTrial(before, after);
      const extremes = changetype<Extremes>(after + bytes + at / 2);
      reverse(law, last, v128.load(before + stresses + at / 4), reversing, branch, extremes);
    }
    const travel = f64x2.sub(strain, branch.startStrain);
    const share = f64x2.abs(f64x2.mul(travel, branch.inverseReach));
    const room = f64x2.sub(v128.and(law.straightShare, f64x2.ge(branch.sharpness, law.straightSharpness)), share);
    margin = f64x2.pmin(margin, room);
    const result = changetype<Result>(results + at / 2);
    if (i64x2.bitmask(room) === 0) {
      const stress = scaleAdd(law.modulus, travel, branch.startStress);
      v128.store(after + stresses + at / 4, stress);
      result.stress = stress;
      result.tangent = law.modulus;
      continue;
    }
    const job = changetype<Job>(queued);
    job.value = share;
    job.travel = f64x2.mul(law.modulus, travel);
    job.law = law;
    job.branch = branch;
    job.stress = after + stresses + at / 4;
    job.result = result;
    queued += JOB;
    if (queued === QUEUE_END) finishMenegottoPinto();
  }
  const radius = least(margin) * law.marginScale;
  return radius < LONGEST_LAG ? radius : LONGEST_LAG;
}
