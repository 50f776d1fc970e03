import { sweepBilinear } from "./bilinear";
import { startConcrete, sweepConcrete } from "./concrete";
import { BILINEAR, Group, KENT_PARK, MENEGOTTO_PINTO, PAIR, Pair, RESULT, Result, Section } from "./layout";
import { finishMenegottoPinto, startMenegottoPinto, sweepMenegottoPinto } from "./menegotto-pinto";
import { scaleAdd } from "./power";

const GROUP: usize = offsetof<Group>();

/** The byte offset of a section's linear radius, as in `responseSlots`. */
export function radiusOffset(space: bool): usize {
  return space ? 120 : 64;
}

function resultsOf(section: Section, station: usize): usize {
  return section.results + station * ((section.pairsEnd - section.pairs) >> 1);
}

/** Strains every fibre. The results are complete after `finishMenegottoPinto`. @inline */
export function strainFibres(section: Section, station: usize, committed: usize, trial: usize, space: bool): void {
  const first = resultsOf(section, station);
  let radius: f64 = 1e100;
  for (let at = section.groups; at < section.groupsEnd; at += GROUP) {
    const group = changetype<Group>(at);
    const results = first + ((group.pairs - section.pairs) >> 1);
    let margin: f64 = 0;
    if (group.law === BILINEAR) margin = sweepBilinear(group, committed, trial, results, space);
    else if (group.law >= KENT_PARK) margin = sweepConcrete(group, committed, trial, results, space);
    else margin = sweepMenegottoPinto(group, committed, trial, results, space);
    if (margin < radius) radius = margin;
  }
  store<f64>(trial + radiusOffset(space), radius > 0 ? radius : 0);
}

/** The sum of each vector's lanes. @inline */
function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Sums the fibres' results into the section's forces and tangent. @inline */
export function sumFibres(section: Section, station: usize, state: usize, space: bool): void {
  let axial = f64x2.splat(0);
  let strong = axial;
  let weak = axial;
  let k00 = axial;
  let k01 = axial;
  let k02 = axial;
  let k11 = axial;
  let k12 = axial;
  let k22 = axial;
  let results = resultsOf(section, station);
  for (let at = section.pairs, end = section.pairsEnd; at < end; at += PAIR, results += RESULT) {
    const pair = changetype<Pair>(at);
    const force = f64x2.mul(changetype<Result>(results).stress, pair.area);
    const stiffness = f64x2.mul(changetype<Result>(results).tangent, pair.area);
    const first = f64x2.mul(stiffness, pair.strong);
    axial = f64x2.add(axial, force);
    strong = scaleAdd(force, pair.strong, strong);
    k00 = f64x2.add(k00, stiffness);
    k01 = f64x2.add(k01, first);
    k11 = scaleAdd(first, pair.strong, k11);
    if (space) {
      const second = f64x2.mul(stiffness, pair.weak);
      weak = scaleAdd(force, pair.weak, weak);
      k02 = f64x2.add(k02, second);
      k12 = scaleAdd(first, pair.weak, k12);
      k22 = scaleAdd(second, pair.weak, k22);
    }
  }
  if (space) {
    v128.store(state, totals(axial, strong), 24);
    v128.store(state, totals(weak, k00), 40);
    v128.store(state, totals(k01, k02), 56);
    v128.store(state, totals(k01, k11), 72);
    v128.store(state, totals(k12, k02), 88);
    v128.store(state, totals(k12, k22), 104);
  } else {
    v128.store(state, totals(axial, strong), 16);
    v128.store(state, totals(k00, k01), 32);
    v128.store(state, totals(k01, k11), 48);
  }
}

export function updateSection(section: Section, committed: usize, trial: usize): void {
  strainFibres(section, 0, committed, trial, section.order === 3);
  finishMenegottoPinto();
  sumFibres(section, 0, trial, section.order === 3);
}

/** Writes the undeformed state into zeroed slots. */
export function startSection(section: Section, state: usize): void {
  for (let at = section.groups; at < section.groupsEnd; at += GROUP) {
    const group = changetype<Group>(at);
    if (group.law >= KENT_PARK) startConcrete(group, state);
    if (group.law === MENEGOTTO_PINTO) startMenegottoPinto(group, state);
  }
  updateSection(section, state, state);
}
