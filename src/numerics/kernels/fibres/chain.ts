// Newton's method inside a force-based member. A section is evaluated again only when the member asks it for a
// deformation beyond its linear radius, so an elastic member costs one small product and the test of that.
import {
  Chain,
  COMPLIANCE,
  Compliance,
  item,
  LINEARISED,
  LINEARISED_DEFORMATION,
  LINEARISED_FORCE,
  LINEARISED_LOAD,
  LINEARISED_STIFFNESS,
  STATION,
  STIFFNESS_ROW,
  Station,
  setItem,
} from "./chain-layout";
import { linearise } from "./linearise";
import { finishMenegottoPinto } from "./menegotto-pinto";
import { radiusOffset, strainFibres, sumFibres } from "./section";

/** A section this near its last evaluation, as a share of its yield deformation, follows its tangent. */
const TOLERANCE: f64 = 1e-4;
/**
 * In a time step it also does so for this share of its own motion in the step, up to MOST_SLACK, so that the last
 * small corrections need no fibres. The error is of second order, and the next evaluation leaves none of it.
 */
const STRIDE_SHARE: f64 = 0.25;
const MOST_SLACK: f64 = 4e-3;
const MOST_ITERATIONS = 8;

/** The largest distance that the last `project` found between a section and its target. */
let furthest: f64 = 0;

/** @inline */
function rowTimes(row: usize, d0: f64, d1: f64, d2: f64, d3: f64, d4: f64, space: bool): f64 {
  const plane = item(row, 0) * d0 + item(row, 1) * d1 + item(row, 2) * d2;
  return space ? plane + item(row, 3) * d3 + item(row, 4) * d4 : plane;
}

/** Solves the linearised member. Returns a bit for each section that its target takes beyond its radius. @inline */
function project(chain: Chain, space: bool): u32 {
  const trial = chain.trial;
  const from = trial + LINEARISED_DEFORMATION;
  const k = trial + LINEARISED_STIFFNESS;
  const d0 = item(chain.deformation, 0) - item(from, 0);
  const d1 = item(chain.deformation, 1) - item(from, 1);
  const d2 = item(chain.deformation, 2) - item(from, 2);
  const d3 = space ? item(chain.deformation, 3) - item(from, 3) : 0;
  const d4 = space ? item(chain.deformation, 4) - item(from, 4) : 0;
  const q0 = rowTimes(k, d0, d1, d2, d3, d4, space);
  const q1 = rowTimes(k + STIFFNESS_ROW, d0, d1, d2, d3, d4, space);
  const q2 = rowTimes(k + 2 * STIFFNESS_ROW, d0, d1, d2, d3, d4, space);
  const q3 = space ? rowTimes(k + 3 * STIFFNESS_ROW, d0, d1, d2, d3, d4, true) : 0;
  const q4 = space ? rowTimes(k + 4 * STIFFNESS_ROW, d0, d1, d2, d3, d4, true) : 0;
  setItem(chain.force, 0, item(trial + LINEARISED_FORCE, 0) + q0);
  setItem(chain.force, 1, item(trial + LINEARISED_FORCE, 1) + q1);
  setItem(chain.force, 2, item(trial + LINEARISED_FORCE, 2) + q2);
  if (space) {
    setItem(chain.force, 3, item(trial + LINEARISED_FORCE, 3) + q3);
    setItem(chain.force, 4, item(trial + LINEARISED_FORCE, 4) + q4);
  }

  let moved: u32 = 0;
  let largest: f64 = 0;
  let compliance = trial + LINEARISED;
  for (
    let at = chain.stations, bit: u32 = 1;
    at < chain.stationsEnd;
    at += STATION, compliance += COMPLIANCE, bit <<= 1
  ) {
    const station = changetype<Station>(at);
    const f = changetype<Compliance>(compliance);
    const state = trial + station.state;
    const strong = station.place * (q1 + q2) - q1 + station.lever1 * q0;
    let target0 = f.rest0 + f.m00 * q0 + f.m01 * strong;
    let target1 = f.rest1 + f.m01 * q0 + f.m11 * strong;
    let distance: f64 = 0;
    if (space) {
      const weak = station.place * (q3 + q4) - q3 + station.lever2 * q0;
      const target2 = f.rest2 + f.m02 * q0 + f.m12 * strong + f.m22 * weak;
      target0 += f.m02 * weak;
      target1 += f.m12 * weak;
      station.target2 = target2;
      distance = abs(target2 - item(state, 2)) * station.scale2;
    }
    station.target0 = target0;
    station.target1 = target1;
    distance += abs(target0 - item(state, 0)) * station.scale0 + abs(target1 - item(state, 1)) * station.scale1;
    moved |= select<u32>(0, bit, distance <= load<f64>(state + radiusOffset(space)) + TOLERANCE);
    largest = f64x2.extract_lane(f64x2.pmax(f64x2.splat(largest), f64x2.splat(distance)), 0);
  }
  furthest = largest;
  return moved;
}

/** @inline */
function widenRadius(chain: Chain, station: Station, share: f64, space: bool): void {
  const trial = chain.trial + station.state;
  const committed = chain.committed + station.state;
  let stride = abs(item(trial, 0) - item(committed, 0)) * station.scale0;
  stride += abs(item(trial, 1) - item(committed, 1)) * station.scale1;
  if (space) stride += abs(item(trial, 2) - item(committed, 2)) * station.scale2;
  const slack = f64x2.extract_lane(f64x2.pmin(f64x2.splat(share * stride), f64x2.splat(MOST_SLACK)), 0);
  store<f64>(trial + radiusOffset(space), load<f64>(trial + radiusOffset(space)) + slack);
}

/** @inline */
function evaluate(chain: Chain, moved: u32, share: f64, space: bool): void {
  for (let left = moved; left !== 0; left &= left - 1) {
    const index = usize(ctz(left));
    const station = changetype<Station>(chain.stations + index * STATION);
    const trial = chain.trial + station.state;
    setItem(trial, 0, station.target0);
    setItem(trial, 1, station.target1);
    if (space) setItem(trial, 2, station.target2);
    strainFibres(station.section, index, chain.committed + station.state, trial, space);
  }
  finishMenegottoPinto();
  for (let left = moved; left !== 0; left &= left - 1) {
    const index = usize(ctz(left));
    const station = changetype<Station>(chain.stations + index * STATION);
    sumFibres(station.section, index, chain.trial + station.state, space);
    widenRadius(chain, station, share, space);
  }
}

/** @inline */
function copyRow(to: usize, from: usize, space: bool): void {
  v128.store(to, v128.load(from));
  setItem(to, 2, item(from, 2));
  if (space) v128.store(to, v128.load(from, 24), 24);
}

function lineariseInPlane(chain: Chain, shift: f64): void {
  linearise(chain, shift, false);
}

function lineariseInSpace(chain: Chain, shift: f64): void {
  linearise(chain, shift, true);
}

export function lineariseChain(chain: Chain, shift: f64): void {
  if (chain.space) lineariseInSpace(chain, shift);
  else lineariseInPlane(chain, shift);
}

/** @inline */
function writeTangent(chain: Chain, space: bool): void {
  const k = chain.trial + LINEARISED_STIFFNESS;
  for (let i: usize = 0, rows: usize = space ? 5 : 3; i < rows; i++) {
    copyRow(chain.tangent + i * chain.tangentRow, k + i * STIFFNESS_ROW, space);
  }
}

/** Writes the linearised member's forces, tangent and targets. True if every section's target is within its radius. */
export function projectChain(chain: Chain): bool {
  writeTangent(chain, chain.space !== 0);
  return project(chain, chain.space !== 0) === 0;
}

/** @inline */
function solve(chain: Chain, share: f64, space: bool): bool {
  const last = chain.trial + LINEARISED_LOAD;
  const load = chain.load;
  if (item(last, 0) !== item(load, 0) || item(last, 1) !== item(load, 1) || item(last, 2) !== item(load, 2)) {
    lineariseChain(chain, 0);
  }
  let limit: f64 = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const moved = project(chain, space);
    if (moved === 0) return true;
    // A correction that outgrows the step could end on some far branch of a softening section.
    if (furthest > limit) break;
    if (iteration === 0) limit = 1 + 4 * furthest;
    evaluate(chain, moved, share, space);
    copyRow(chain.trial + LINEARISED_FORCE, chain.force, space);
    lineariseChain(chain, 0);
  }
  memory.copy(chain.trial, chain.committed, chain.stateBytes);
  return false;
}

function solveInPlane(chain: Chain, share: f64): bool {
  return solve(chain, share, false);
}

function solveInSpace(chain: Chain, share: f64): bool {
  return solve(chain, share, true);
}

/** False if plain Newton steps do not converge; the trial state is then the committed one again. */
export function solveChain(chain: Chain): bool {
  if (!(chain.space ? solveInSpace(chain, 0) : solveInPlane(chain, 0))) return false;
  writeTangent(chain, chain.space !== 0);
  return true;
}

/** The same within a time step, leaving the tangent in LINEARISED_STIFFNESS. @inline */
export function solveChainInStep(chain: Chain, space: bool): bool {
  return space ? solveInSpace(chain, STRIDE_SHARE) : solveInPlane(chain, STRIDE_SHARE);
}
