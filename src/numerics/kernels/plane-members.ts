// Plane elastic members whose end springs are on a straight part of their laws. See structure/linear-members.ts.
// The two lanes of a vector are the two ends of a member.
import { addProduct, sumOfLanes } from "./vectors";

/** Where ux, uy and rz of each node stand; a held freedom points past the last equation. */
@unmanaged
export class EndFreedoms {
  x0: usize;
  y0: usize;
  r0: usize;
  x1: usize;
  y1: usize;
  r1: usize;
}

/** Addresses, starting with those of the displacements, then constants, then the last results. */
@unmanaged
class PlaneMember extends EndFreedoms {
  forceX0: usize;
  forceY0: usize;
  moment0: usize;
  forceX1: usize;
  forceY1: usize;
  moment1: usize;
  line: usize;
  /** Its committed `History`, and its trial one. */
  before: usize;
  after: usize;
  index: i32;
  cos: f64;
  sin: f64;
  inverseLength: f64;
  /** 1 with P-Δ, otherwise 0. */
  pDelta: f64;
  /** The interior's bending flexibility, at the same end and at the other. */
  near: f64;
  far: f64;
  axialStiffness: f64;
  /** 1 if its second node is held along x, −1 if its first is. */
  support: f64;
  /** The end rotations, less the lag of the damped interior. */
  net: v128;
  moments: v128;
  axial: f64;
  chord: f64;
}

/** End moments as a linear function of `net`, and how far it holds. */
@unmanaged
class Line {
  /** The moment for a rotation of the same end, and of the other. */
  near: v128;
  far: v128;
  intercept: v128;
  fixedEnd: v128;
  /** The moments between which an elastic spring stays so. */
  lowest: v128;
  highest: v128;
  /** 1 or −1 where a yielding spring must keep turning that way, and the rotation, times that, which it may reach. */
  direction: v128;
  limit: v128;
}

/** The interior's deformations and their rates, as `Viscous` keeps them, and the springs' rotations. */
@unmanaged
class History {
  extension: f64;
  extensionRate: f64;
  /** Deformation and rate, at each end. */
  first: v128;
  second: v128;
  springs: v128;
}

/** Addresses, in the order in which `LinearMembers` writes them. */
@unmanaged
class Batch {
  /** The members that bend come first, then those between two pins. */
  members: usize;
  struts: usize;
  end: usize;
  /** Rayleigh's a1 and the rate factor 2/Δt. */
  viscosity: usize;
  factors: usize;
  /** The numbers of the members that have left their line. */
  skipped: usize;
  /** The members at supports: how many, and their numbers. */
  supportedCount: i32;
  supported: usize;
  baseShear: usize;
}

/** Kept in memory, since V8 would otherwise work them out again for each member. */
@unmanaged
class Factors {
  rate: v128;
  /** A damped interior is an elastic one, stiffer by 1/softening, that has already moved by a lag. */
  softening: v128;
  lagShare: v128;
  retardation: f64;
}

function listed(batch: Batch, list: usize, position: i32): PlaneMember {
  return changetype<PlaneMember>(batch.members + load<usize>(list + (usize(position) << 2)) * offsetof<PlaneMember>());
}

export function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

function deduct(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

function swapped(ends: v128): v128 {
  return v128.shuffle<f64>(ends, ends, 1, 0);
}

function interiorRotations(history: History): v128 {
  return v128.shuffle<f64>(history.first, history.second, 0, 2);
}

function setFactors(batch: Batch): Factors {
  const factors = changetype<Factors>(batch.factors);
  const retardation = load<f64>(batch.viscosity, 0);
  const rate = load<f64>(batch.viscosity, 8);
  const softening = 1 / (1 + retardation * rate);
  factors.rate = f64x2.splat(rate);
  factors.softening = f64x2.splat(softening);
  factors.lagShare = f64x2.splat(retardation * softening);
  factors.retardation = retardation;
  return factors;
}

/** Finds the chord's rotation and the axial force. @inline */
function stretch(member: PlaneMember, factors: Factors): void {
  const before = changetype<History>(member.before);
  const after = changetype<History>(member.after);
  const dx = load<f64>(member.x1) - load<f64>(member.x0);
  const dy = load<f64>(member.y1) - load<f64>(member.y0);
  const extension = member.cos * dx + member.sin * dy;
  member.chord = (member.cos * dy - member.sin * dx) * member.inverseLength;
  const rate = load<f64>(changetype<usize>(factors)) * (extension - before.extension) - before.extensionRate;
  after.extension = extension;
  after.extensionRate = rate;
  member.axial = member.axialStiffness * (extension + factors.retardation * rate);
}

/** Finds the end moments on the member's line, and whether that is beyond the line's reach. @inline */
function bend(member: PlaneMember, factors: Factors): bool {
  const line = changetype<Line>(member.line);
  const before = changetype<History>(member.before);
  const after = changetype<History>(member.after);
  const joints = v128.load64_lane(member.r1, v128.load64_zero(member.r0), 1);
  const rotations = f64x2.sub(joints, f64x2.splat(member.chord));
  const rate = factors.rate;
  const carried = addProduct(v128.shuffle<f64>(before.first, before.second, 1, 3), rate, interiorRotations(before));
  const lag = f64x2.mul(factors.lagShare, carried);
  const net = f64x2.sub(rotations, lag);
  member.net = net;
  const moments = addProduct(addProduct(line.intercept, line.near, net), line.far, swapped(net));
  member.moments = moments;
  const bending = f64x2.mul(factors.softening, f64x2.sub(moments, line.fixedEnd));
  const own = addProduct(lag, f64x2.splat(member.near), bending);
  const inner = addProduct(own, f64x2.splat(member.far), swapped(bending));
  const rates = f64x2.sub(f64x2.mul(rate, inner), carried);
  const springs = f64x2.sub(rotations, inner);
  after.first = v128.shuffle<f64>(inner, rates, 0, 2);
  after.second = v128.shuffle<f64>(inner, rates, 1, 3);
  after.springs = springs;
  const direction = line.direction;
  const onward = f64x2.mul(direction, springs);
  const yields = v128.or(f64x2.lt(moments, line.lowest), f64x2.lt(line.highest, moments));
  const turns = v128.or(f64x2.lt(onward, f64x2.mul(direction, before.springs)), f64x2.lt(line.limit, onward));
  return v128.any_true(v128.or(yields, turns));
}

/** `shear` is what the end moments make. @inline */
function addForces(member: PlaneMember, shear: f64): void {
  const axial = member.axial;
  const across = member.pDelta * axial * member.chord - shear;
  const fx = member.cos * axial - member.sin * across;
  const fy = member.sin * axial + member.cos * across;
  deduct(member.forceX0, fx);
  accumulate(member.forceX1, fx);
  deduct(member.forceY0, fy);
  accumulate(member.forceY1, fy);
}

/** @inline */
function addResistance(member: PlaneMember): void {
  const first = load<f64>(changetype<usize>(member), offsetof<PlaneMember>("moments"));
  const second = load<f64>(changetype<usize>(member), offsetof<PlaneMember>("moments") + 8);
  accumulate(member.moment0, first);
  accumulate(member.moment1, second);
  addForces(member, (first + second) * member.inverseLength);
}

/** Adds the resistance of every member that is still on its line, lists the others, and returns how many they are. */
export function updatePlaneMembers(address: usize): i32 {
  const batch = changetype<Batch>(address);
  const factors = setFactors(batch);
  let skipped = batch.skipped;
  let at = batch.members;
  for (const end = batch.struts; at < end; at += offsetof<PlaneMember>()) {
    const member = changetype<PlaneMember>(at);
    stretch(member, factors);
    if (bend(member, factors)) {
      store<i32>(skipped, member.index);
      skipped += 4;
    } else addResistance(member);
  }
  for (const end = batch.end; at < end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), factors);
    addForces(changetype<PlaneMember>(at), 0);
  }
  return i32(skipped - batch.skipped) >> 2;
}

/** Lists every member as if it had left its line. */
export function skipPlaneMembers(address: usize): i32 {
  const batch = changetype<Batch>(address);
  const factors = setFactors(batch);
  let count = 0;
  for (let at = batch.members; at < batch.end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), factors);
    bend(changetype<PlaneMember>(at), factors);
    store<i32>(batch.skipped + (usize(count) << 2), count++);
  }
  return count;
}

/** Adds the resistance of the listed members, once they have new lines. */
export function addSkippedMembers(address: usize, count: i32): void {
  const batch = changetype<Batch>(address);
  for (let i = 0; i < count; i++) {
    const member = listed(batch, batch.skipped, i);
    bend(member, changetype<Factors>(batch.factors));
    addResistance(member);
  }
}

/** Stores the sum of the supports' horizontal forces on the members, without damping. */
export function sumPlaneBaseShear(address: usize): void {
  const batch = changetype<Batch>(address);
  let sum: f64 = 0;
  for (let i = 0; i < batch.supportedCount; i++) {
    const member = listed(batch, batch.supported, i);
    const history = changetype<History>(member.after);
    const axial = member.axialStiffness * history.extension;
    // The fixed-end moments of a uniform load cancel in this sum.
    const moments = sumOfLanes(interiorRotations(history)) / (member.near + member.far);
    const across = member.pDelta * axial * member.chord - moments * member.inverseLength;
    sum += member.support * (member.cos * axial - member.sin * across);
  }
  store<f64>(batch.baseShear, sum);
}
