// Plane elastic members of linear or P-Δ geometry, from displacements to forces. See structure/linear-members.ts.
import { Bending, bend, retarded, Viscosity } from "./member-lines";
import { clear } from "./vectors";

/**
 * The addresses of ux, uy and rz at each node and of their forces, then constants, then the last results. A member
 * along an axis has its addresses arranged as if it ran along x, and a sine of zero.
 */
@unmanaged
class PlaneMember extends Bending {
  x0: usize;
  y0: usize;
  r0: usize;
  x1: usize;
  y1: usize;
  r1: usize;
  forceX0: usize;
  forceY0: usize;
  moment0: usize;
  forceX1: usize;
  forceY1: usize;
  moment1: usize;
  cos: f64;
  sin: f64;
  inverseLength: f64;
  /** 1 with P-Δ, otherwise 0. */
  pDelta: f64;
  axialStiffness: f64;
  /** The share of its axial and of its transverse force that goes into the supports along x. */
  axialShare: f64;
  acrossShare: f64;
  axial: f64;
  chord: f64;
  padding: f64;
}

/** Addresses, in the order in which `LinearMembers` writes them. */
@unmanaged
class Batch {
  /** The members that bend come first, then those between two pins. */
  members: usize;
  struts: usize;
  end: usize;
  viscosity: Viscosity;
  /** The numbers of the members that have left their line. */
  skipped: usize;
  /** The members at supports: how many, and their numbers. */
  supportedCount: i32;
  supported: usize;
  baseShear: usize;
  /** The frame's resistance, and its length. */
  forces: usize;
  size: i32;
}

function listed(batch: Batch, list: usize, position: i32): PlaneMember {
  return changetype<PlaneMember>(batch.members + load<usize>(list + (usize(position) << 2)) * offsetof<PlaneMember>());
}

function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

function deduct(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

/** @inline */
function isInclined(member: PlaneMember): bool {
  return load<u64>(changetype<usize>(member), offsetof<PlaneMember>("sin")) !== 0;
}

/** Finds the chord's rotation and the axial force. @inline */
function stretch(member: PlaneMember, viscosity: Viscosity, keeps: bool): void {
  let along = load<f64>(member.x1) - load<f64>(member.x0);
  let across = load<f64>(member.y1) - load<f64>(member.y0);
  if (isInclined(member)) {
    const dx = along;
    along = member.cos * dx + member.sin * across;
    across = member.cos * across - member.sin * dx;
  }
  member.chord = across * member.inverseLength;
  member.axial = member.axialStiffness * retarded(member, 0, along, viscosity, keeps);
}

/** Whether the member has left its line. @inline */
function bendFromChord(member: PlaneMember, viscosity: Viscosity, keeps: bool): bool {
  const joints = v128.load64_lane(member.r1, v128.load64_zero(member.r0), 1);
  const chord = v128.load64_splat(changetype<usize>(member), offsetof<PlaneMember>("chord"));
  return bend(member, f64x2.sub(joints, chord), 16, 48, viscosity, keeps);
}

/** `shear` is what the end moments make. @inline */
function addForces(member: PlaneMember, shear: f64): void {
  let fx = member.axial;
  let fy = member.pDelta * fx * member.chord - shear;
  if (isInclined(member)) {
    const axial = fx;
    fx = member.cos * axial - member.sin * fy;
    fy = member.sin * axial + member.cos * fy;
  }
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

/** @inline */
function sweep(batch: Batch, keeps: bool): i32 {
  const viscosity = batch.viscosity;
  let skipped = batch.skipped;
  let at = batch.members;
  for (const end = batch.struts; at < end; at += offsetof<PlaneMember>()) {
    const member = changetype<PlaneMember>(at);
    stretch(member, viscosity, keeps);
    if (bendFromChord(member, viscosity, keeps)) {
      store<i32>(skipped, member.index);
      skipped += 4;
    } else addResistance(member);
  }
  for (const end = batch.end; at < end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), viscosity, keeps);
    addForces(changetype<PlaneMember>(at), 0);
  }
  return i32(skipped - batch.skipped) >> 2;
}

/**
 * Starts the resistance with every member that is still on its line, lists the others, and returns how many they are.
 * A guess is never committed, so it leaves no history.
 */
export function updatePlaneMembers(address: usize, guessing: bool): i32 {
  const batch = changetype<Batch>(address);
  clear(batch.forces, batch.size);
  return guessing ? sweep(batch, false) : sweep(batch, true);
}

/** Lists every member as if it had left its line. */
export function skipPlaneMembers(address: usize): i32 {
  const batch = changetype<Batch>(address);
  const viscosity = batch.viscosity;
  clear(batch.forces, batch.size);
  let count = 0;
  for (let at = batch.members; at < batch.end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), viscosity, true);
    bendFromChord(changetype<PlaneMember>(at), viscosity, true);
    store<i32>(batch.skipped + (usize(count) << 2), count++);
  }
  return count;
}

/** Adds the resistance of the listed members, once they have new lines. */
export function addSkippedMembers(address: usize, count: i32): void {
  const batch = changetype<Batch>(address);
  for (let i = 0; i < count; i++) {
    const member = listed(batch, batch.skipped, i);
    bendFromChord(member, batch.viscosity, true);
    addResistance(member);
  }
}

/** Stores the sum of the supports' horizontal forces on the members, without damping. */
export function sumPlaneBaseShear(address: usize): void {
  const batch = changetype<Batch>(address);
  let sum: f64 = 0;
  for (let i = 0; i < batch.supportedCount; i++) {
    const member = listed(batch, batch.supported, i);
    const axial = member.axialStiffness * load<f64>(member.after);
    // The fixed-end moments of a uniform load cancel in this sum.
    const moments = (load<f64>(member.after, 16) + load<f64>(member.after, 32)) / (member.near + member.far);
    const across = member.pDelta * axial * member.chord - moments * member.inverseLength;
    sum += member.axialShare * axial + member.acrossShare * across;
  }
  store<f64>(batch.baseShear, sum);
}
