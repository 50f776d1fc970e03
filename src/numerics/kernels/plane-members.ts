// Plane elastic members whose end springs are on a straight part of their laws. See structure/linear-members.ts.

/** What never changes, and the last results. */
@unmanaged
class PlaneMember {
  /** Byte offsets of ux, uy, rz at each node in a vector; a held freedom points past the last equation. */
  x0: usize;
  y0: usize;
  r0: usize;
  x1: usize;
  y1: usize;
  r1: usize;
  /** The address of its `Line`. */
  line: usize;
  /** The byte offset of its `History` in the state. */
  history: usize;
  cos: f64;
  sin: f64;
  inverseLength: f64;
  /** 1 with P-Δ, otherwise 0. */
  pDelta: f64;
  axialStiffness: f64;
  /** The interior's bending flexibility, at the same end and at the other. */
  near: f64;
  far: f64;
  /** 1 if its second node is held along x, −1 if its first is. */
  support: f64;
  axial: f64;
  moment0: f64;
  moment1: f64;
  rotation0: f64;
  rotation1: f64;
}

/** End moments as a linear function of end rotations, and the moments between which it holds. */
@unmanaged
class Line {
  k00: f64;
  k01: f64;
  k11: f64;
  intercept0: f64;
  intercept1: f64;
  lowest0: f64;
  highest0: f64;
  lowest1: f64;
  highest1: f64;
  fixedEnd0: f64;
  fixedEnd1: f64;
}

/** The interior's deformations and their rates, as `Viscous` keeps them. */
@unmanaged
class History {
  extension: f64;
  rotation0: f64;
  rotation1: f64;
  extensionRate: f64;
  rate0: f64;
  rate1: f64;
}

/** Addresses, in the order in which `LinearMembers` writes them. */
@unmanaged
class Batch {
  count: i32;
  members: usize;
  committed: usize;
  trial: usize;
  /** Rayleigh's a1 and the rate factor 2/Δt. */
  viscosity: usize;
  displacements: usize;
  forces: usize;
  /** The numbers of the members that have left their line. */
  skipped: usize;
  /** The members at supports: how many, and their numbers. */
  supportedCount: i32;
  supported: usize;
  baseShear: usize;
}

function memberAt(batch: Batch, index: i32): PlaneMember {
  return changetype<PlaneMember>(batch.members + usize(index) * offsetof<PlaneMember>());
}

function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** Adds the resistance of every member that is still on its line, lists the others, and returns how many they are. */
export function updatePlaneMembers(address: usize): i32 {
  const batch = changetype<Batch>(address);
  const u = batch.displacements;
  const forces = batch.forces;
  const committed = batch.committed;
  const trial = batch.trial;
  const retardation = load<f64>(batch.viscosity, 0);
  const rateFactor = load<f64>(batch.viscosity, 8);
  // A damped interior is an elastic one, stiffer by 1/softening, that has already moved by `lag`.
  const softening = 1 / (1 + retardation * rateFactor);
  const lagShare = retardation * softening;
  let skipped = 0;
  for (let index = 0, count = batch.count; index < count; index++) {
    const member = memberAt(batch, index);
    const line = changetype<Line>(member.line);
    const before = changetype<History>(committed + member.history);
    const dx = load<f64>(u + member.x1) - load<f64>(u + member.x0);
    const dy = load<f64>(u + member.y1) - load<f64>(u + member.y0);
    const chord = (member.cos * dy - member.sin * dx) * member.inverseLength;
    const rotation0 = load<f64>(u + member.r0) - chord;
    const rotation1 = load<f64>(u + member.r1) - chord;
    const carried0 = rateFactor * before.rotation0 + before.rate0;
    const carried1 = rateFactor * before.rotation1 + before.rate1;
    const lag0 = lagShare * carried0;
    const lag1 = lagShare * carried1;
    const moment0 = line.k00 * (rotation0 - lag0) + line.k01 * (rotation1 - lag1) + line.intercept0;
    const moment1 = line.k01 * (rotation0 - lag0) + line.k11 * (rotation1 - lag1) + line.intercept1;
    if (!(moment0 >= line.lowest0 && moment0 <= line.highest0 && moment1 >= line.lowest1 && moment1 <= line.highest1)) {
      store<i32>(batch.skipped + (usize(skipped++) << 2), index);
      continue;
    }
    const bending0 = softening * (moment0 - line.fixedEnd0);
    const bending1 = softening * (moment1 - line.fixedEnd1);
    const inner0 = lag0 + member.near * bending0 + member.far * bending1;
    const inner1 = lag1 + member.far * bending0 + member.near * bending1;
    const extension = member.cos * dx + member.sin * dy;
    const extensionRate = rateFactor * (extension - before.extension) - before.extensionRate;
    const axial = member.axialStiffness * (extension + retardation * extensionRate);
    const across = member.pDelta * axial * chord - (moment0 + moment1) * member.inverseLength;
    const fx = member.cos * axial - member.sin * across;
    const fy = member.sin * axial + member.cos * across;

    const after = changetype<History>(trial + member.history);
    after.extension = extension;
    after.rotation0 = inner0;
    after.rotation1 = inner1;
    after.extensionRate = extensionRate;
    after.rate0 = rateFactor * inner0 - carried0;
    after.rate1 = rateFactor * inner1 - carried1;
    member.axial = axial;
    member.moment0 = moment0;
    member.moment1 = moment1;
    member.rotation0 = rotation0;
    member.rotation1 = rotation1;
    accumulate(forces + member.x0, -fx);
    accumulate(forces + member.y0, -fy);
    accumulate(forces + member.r0, moment0);
    accumulate(forces + member.x1, fx);
    accumulate(forces + member.y1, fy);
    accumulate(forces + member.r1, moment1);
  }
  return skipped;
}

/** Stores the sum of the supports' horizontal forces on the members, without damping. */
export function sumPlaneBaseShear(address: usize): void {
  const batch = changetype<Batch>(address);
  const u = batch.displacements;
  let sum: f64 = 0;
  for (let i = 0; i < batch.supportedCount; i++) {
    const member = memberAt(batch, load<i32>(batch.supported + (usize(i) << 2)));
    const line = changetype<Line>(member.line);
    const history = changetype<History>(batch.trial + member.history);
    const dx = load<f64>(u + member.x1) - load<f64>(u + member.x0);
    const dy = load<f64>(u + member.y1) - load<f64>(u + member.y0);
    const axial = member.axialStiffness * history.extension;
    const moments =
      (history.rotation0 + history.rotation1) / (member.near + member.far) + line.fixedEnd0 + line.fixedEnd1;
    const across = (member.pDelta * axial * (member.cos * dy - member.sin * dx) - moments) * member.inverseLength;
    sum += member.support * (member.cos * axial - member.sin * across);
  }
  store<f64>(batch.baseShear, sum);
}
