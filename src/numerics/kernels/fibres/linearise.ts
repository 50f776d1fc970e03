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

/** A fully plastic or cracked section keeps this share of its stiffness in the iteration, though not in its forces. */
const LEAST_STIFFNESS: f64 = 1e-7;

/** @inline */
function inversePivot(pivot: f64, rigidity: f64): f64 {
  const floor = LEAST_STIFFNESS * rigidity;
  return 1 / (abs(pivot) < floor ? floor : pivot);
}

/** Inverts the symmetric part of a section's tangent, stiffened by `shift` times its rigidities, through L·D·Lᵀ. @inline */
function invertSection(station: Station, state: usize, shift: f64, f: Compliance, space: bool): void {
  const k = state + (space ? 48 : 32);
  const k01 = 0.5 * (item(k, 1) + item(k, space ? 3 : 2));
  const d0 = inversePivot(item(k, 0) + shift * station.rigidity0, station.rigidity0);
  const l1 = k01 * d0;
  const d1 = inversePivot(item(k, space ? 4 : 3) + shift * station.rigidity1 - l1 * k01, station.rigidity1);
  f.m00 = d0 + l1 * l1 * d1;
  f.m01 = -l1 * d1;
  f.m11 = d1;
  if (!space) return;
  const k02 = 0.5 * (item(k, 2) + item(k, 6));
  const k12 = 0.5 * (item(k, 5) + item(k, 7)) - l1 * k02;
  const l2 = k12 * d1;
  const d2 = inversePivot(item(k, 8) + shift * station.rigidity2 - k02 * k02 * d0 - l2 * k12, station.rigidity2);
  const u = l1 * l2 - k02 * d0;
  f.m00 += u * u * d2;
  f.m01 -= l2 * u * d2;
  f.m11 += l2 * l2 * d2;
  f.m02 = u * d2;
  f.m12 = -l2 * d2;
  f.m22 = d2;
}

/** One step of Gauss-Jordan inversion in place, for a matrix of five. */
function sweepPivot(k: usize, p: usize): void {
  const inverse = 1 / item(k, 6 * p);
  for (let i: usize = 0; i < 5; i++) {
    if (i === p) continue;
    const factor = item(k, 5 * i + p) * inverse;
    const row = k + i * STIFFNESS_ROW;
    const pivotRow = k + p * STIFFNESS_ROW;
    const factors = f64x2.splat(factor);
    v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(factors, v128.load(pivotRow))));
    v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(factors, v128.load(pivotRow, 16))), 16);
    setItem(row, 4, item(row, 4) - factor * item(pivotRow, 4));
    setItem(row, p, -factor);
  }
  for (let j: usize = 0; j < 5; j++) setItem(k, 5 * p + j, item(k, 5 * p + j) * inverse);
  setItem(k, 6 * p, inverse);
}

/** @inline */
function setSymmetric(k: usize, i: usize, j: usize, value: f64): void {
  setItem(k, 5 * i + j, value);
  setItem(k, 5 * j + i, value);
}

/** Linearises the member about its sections' present state, and about the forces in LINEARISED_FORCE. @inline */
export function linearise(chain: Chain, shift: f64, space: bool): void {
  const trial = chain.trial;
  const q = trial + LINEARISED_FORCE;
  const v = trial + LINEARISED_DEFORMATION;
  const k = trial + LINEARISED_STIFFNESS;
  const strongShear = item(chain.shear, 0);
  const weakShear = item(chain.shear, 1);
  // The flexibility and the deformations, summed in registers.
  let f00: f64 = 0,
    f01: f64 = 0,
    f02: f64 = 0,
    f03: f64 = 0,
    f04: f64 = 0;
  let f11 = strongShear,
    f12 = strongShear,
    f22 = strongShear;
  let f33 = weakShear,
    f34 = weakShear,
    f44 = weakShear;
  let f13: f64 = 0,
    f14: f64 = 0,
    f24: f64 = 0;
  let v0: f64 = 0,
    v1 = strongShear * (item(q, 1) + item(q, 2)),
    v2 = v1;
  let v3 = weakShear * (item(q, 3) + item(q, 4)),
    v4 = v3;
  let compliance = trial + LINEARISED;
  for (let at = chain.stations; at < chain.stationsEnd; at += STATION, compliance += COMPLIANCE) {
    const station = changetype<Station>(at);
    const f = changetype<Compliance>(compliance);
    const state = trial + station.state;
    invertSection(station, state, shift, f, space);
    const forces = state + (space ? 24 : 16);
    const weight = station.weight;
    const b = station.place;
    const a = b - 1;
    const lever1 = station.lever1;
    const lever2 = station.lever2;
    const r0 = item(q, 0) + station.axialArm * item(chain.load, 0) - item(forces, 0);
    const r1 =
      a * item(q, 1) + b * item(q, 2) + lever1 * item(q, 0) - station.momentArm * item(chain.load, 1) - item(forces, 1);
    let rest0 = item(state, 0) + f.m00 * r0 + f.m01 * r1;
    let rest1 = item(state, 1) + f.m01 * r0 + f.m11 * r1;
    // The section's deformations for a unit axial force in the member.
    let g0 = f.m00 + lever1 * f.m01;
    let g1 = f.m01 + lever1 * f.m11;
    if (space) {
      const r2 =
        a * item(q, 3) +
        b * item(q, 4) +
        lever2 * item(q, 0) +
        station.momentArm * item(chain.load, 2) -
        item(forces, 2);
      const rest2 = item(state, 2) + f.m02 * r0 + f.m12 * r1 + f.m22 * r2;
      const g2 = weight * (f.m02 + lever1 * f.m12 + lever2 * f.m22);
      rest0 += f.m02 * r2;
      rest1 += f.m12 * r2;
      g0 += lever2 * f.m02;
      g1 += lever2 * f.m12;
      f.rest2 = rest2;
      v0 += weight * lever2 * rest2;
      v3 += weight * a * rest2;
      v4 += weight * b * rest2;
      f00 += lever2 * g2;
      f03 += a * g2;
      f04 += b * g2;
      f13 += weight * a * a * f.m12;
      f14 += weight * a * b * f.m12;
      f24 += weight * b * b * f.m12;
      f33 += weight * a * a * f.m22;
      f34 += weight * a * b * f.m22;
      f44 += weight * b * b * f.m22;
    }
    f.rest0 = rest0;
    f.rest1 = rest1;
    v0 += weight * (rest0 + lever1 * rest1);
    v1 += weight * a * rest1;
    v2 += weight * b * rest1;
    f00 += weight * (g0 + lever1 * g1);
    f01 += weight * a * g1;
    f02 += weight * b * g1;
    f11 += weight * a * a * f.m11;
    f12 += weight * a * b * f.m11;
    f22 += weight * b * b * f.m11;
  }
  setItem(v, 0, v0);
  setItem(v, 1, v1);
  setItem(v, 2, v2);
  for (let i: usize = 0; i < 3; i++) setItem(trial + LINEARISED_LOAD, i, item(chain.load, i));

  // The inverse of the leading three rows, through L·D·Lᵀ: cofactors would cancel beside a plastic section.
  const d0 = 1 / f00;
  const l1 = f01 * d0;
  const d1 = 1 / (f11 - l1 * f01);
  const m = f12 - l1 * f02;
  const l2 = m * d1;
  const d2 = 1 / (f22 - f02 * f02 * d0 - l2 * m);
  const u = l1 * l2 - f02 * d0;
  if (!space) {
    setItem(k, 0, d0 + l1 * l1 * d1 + u * u * d2);
    setSymmetric(k, 0, 1, -l1 * d1 - l2 * u * d2);
    setSymmetric(k, 0, 2, u * d2);
    setItem(k, 6, d1 + l2 * l2 * d2);
    setSymmetric(k, 1, 2, -l2 * d2);
    setItem(k, 12, d2);
    return;
  }
  setItem(v, 3, v3);
  setItem(v, 4, v4);
  setItem(k, 0, f00);
  setSymmetric(k, 0, 1, f01);
  setSymmetric(k, 0, 2, f02);
  setSymmetric(k, 0, 3, f03);
  setSymmetric(k, 0, 4, f04);
  setItem(k, 6, f11);
  setSymmetric(k, 1, 2, f12);
  setSymmetric(k, 1, 3, f13);
  setSymmetric(k, 1, 4, f14);
  setItem(k, 12, f22);
  setSymmetric(k, 2, 3, f14);
  setSymmetric(k, 2, 4, f24);
  setItem(k, 18, f33);
  setSymmetric(k, 3, 4, f34);
  setItem(k, 24, f44);
  for (let p: usize = 0; p < 5; p++) sweepPivot(k, p);
}
