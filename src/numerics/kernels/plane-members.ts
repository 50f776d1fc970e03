// Plane elastic members of linear or P-Δ geometry, from displacements to forces. See structure/linear-members.ts.
import { Bending, bend, retarded, Viscosity } from "./member-lines";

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

/** The addresses of ux, uy and rz at each node and of their forces, then constants, then the last results. */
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
  /** 1 if its second node is held along x, −1 if its first is. */
  support: f64;
  axial: f64;
  chord: f64;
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

/** Finds the chord's rotation and the axial force. @inline */
function stretch(member: PlaneMember, viscosity: Viscosity): void {
  const dx = load<f64>(member.x1) - load<f64>(member.x0);
  const dy = load<f64>(member.y1) - load<f64>(member.y0);
  const extension = member.cos * dx + member.sin * dy;
  member.chord = (member.cos * dy - member.sin * dx) * member.inverseLength;
  member.axial = member.axialStiffness * retarded(member, 0, extension, viscosity);
}

/** Whether the member has left its line. @inline */
function bendFromChord(member: PlaneMember, viscosity: Viscosity): bool {
  const joints = v128.load64_lane(member.r1, v128.load64_zero(member.r0), 1);
  return bend(member, f64x2.sub(joints, f64x2.splat(member.chord)), 16, 48, viscosity);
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
  const viscosity = batch.viscosity;
  let skipped = batch.skipped;
  let at = batch.members;
  for (const end = batch.struts; at < end; at += offsetof<PlaneMember>()) {
    const member = changetype<PlaneMember>(at);
    stretch(member, viscosity);
    if (bendFromChord(member, viscosity)) {
      store<i32>(skipped, member.index);
      skipped += 4;
    } else addResistance(member);
  }
  for (const end = batch.end; at < end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), viscosity);
    addForces(changetype<PlaneMember>(at), 0);
  }
  return i32(skipped - batch.skipped) >> 2;
}

/** Lists every member as if it had left its line. */
export function skipPlaneMembers(address: usize): i32 {
  const batch = changetype<Batch>(address);
  const viscosity = batch.viscosity;
  let count = 0;
  for (let at = batch.members; at < batch.end; at += offsetof<PlaneMember>()) {
    stretch(changetype<PlaneMember>(at), viscosity);
    bendFromChord(changetype<PlaneMember>(at), viscosity);
    store<i32>(batch.skipped + (usize(count) << 2), count++);
  }
  return count;
}

/** Adds the resistance of the listed members, once they have new lines. */
export function addSkippedMembers(address: usize, count: i32): void {
  const batch = changetype<Batch>(address);
  for (let i = 0; i < count; i++) {
    const member = listed(batch, batch.skipped, i);
    bendFromChord(member, batch.viscosity);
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
    sum += member.support * (member.cos * axial - member.sin * across);
  }
  store<f64>(batch.baseShear, sum);
}
