// Plane elastic members whose end springs are on a straight part of their laws. See structure/linear-members.ts.
// The two lanes of a vector are the two ends of a member.
import { addProduct, sumOfLanes } from "./vectors";

@unmanaged
export class EndFreedoms {
  /** Byte offsets of ux, uy, rz at each node in a vector; a held freedom points past the last equation. */
  x0: usize;
  y0: usize;
  r0: usize;
  x1: usize;
  y1: usize;
  r1: usize;
}

/** What never changes, and the last results. */
@unmanaged
class PlaneMember extends EndFreedoms {
  /** The address of its `Line`. */
  line: usize;
  /** The byte offset of its `History` in the state. */
  history: usize;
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
  moments: v128;
  axial: f64;
  unused: f64;
}

/** End moments as a linear function of end rotations, and how far it holds. */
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

function following(member: PlaneMember): PlaneMember {
  return changetype<PlaneMember>(changetype<usize>(member) + offsetof<PlaneMember>());
}

export function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

function swapped(ends: v128): v128 {
  return v128.shuffle<f64>(ends, ends, 1, 0);
}

function interiorRotations(history: History): v128 {
  return v128.shuffle<f64>(history.first, history.second, 0, 2);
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
  const rateFactors = f64x2.splat(rateFactor);
  // A damped interior is an elastic one, stiffer by 1/softening, that has already moved by `lag`.
  const softening = f64x2.splat(1 / (1 + retardation * rateFactor));
  const lagShare = f64x2.mul(f64x2.splat(retardation), softening);
  let skipped = 0;
  let member = memberAt(batch, 0);
  for (let index = 0, count = batch.count; index < count; index++, member = following(member)) {
    const line = changetype<Line>(member.line);
    const before = changetype<History>(committed + member.history);
    const dx = load<f64>(u + member.x1) - load<f64>(u + member.x0);
    const dy = load<f64>(u + member.y1) - load<f64>(u + member.y0);
    const chord = (member.cos * dy - member.sin * dx) * member.inverseLength;
    const joints = v128.load64_lane(u + member.r1, v128.load64_zero(u + member.r0), 1);
    const rotations = f64x2.sub(joints, f64x2.splat(chord));
    const lastRates = v128.shuffle<f64>(before.first, before.second, 1, 3);
    const carried = addProduct(lastRates, rateFactors, interiorRotations(before));
    const lag = f64x2.mul(lagShare, carried);
    const net = f64x2.sub(rotations, lag);
    const moments = addProduct(addProduct(line.intercept, line.near, net), line.far, swapped(net));
    const bending = f64x2.mul(softening, f64x2.sub(moments, line.fixedEnd));
    const inner = addProduct(
      addProduct(lag, f64x2.splat(member.near), bending),
      f64x2.splat(member.far),
      swapped(bending),
    );
    const springs = f64x2.sub(rotations, inner);
    const onward = f64x2.mul(line.direction, springs);
    const elastic = v128.and(f64x2.le(line.lowest, moments), f64x2.le(moments, line.highest));
    const yielding = v128.and(
      f64x2.le(f64x2.mul(line.direction, before.springs), onward),
      f64x2.le(onward, line.limit),
    );
    if (!i64x2.all_true(v128.and(elastic, yielding))) {
      store<i32>(batch.skipped + (usize(skipped++) << 2), index);
      continue;
    }
    const extension = member.cos * dx + member.sin * dy;
    const extensionRate = rateFactor * (extension - before.extension) - before.extensionRate;
    const axial = member.axialStiffness * (extension + retardation * extensionRate);
    const across = member.pDelta * axial * chord - sumOfLanes(moments) * member.inverseLength;
    const fx = member.cos * axial - member.sin * across;
    const fy = member.sin * axial + member.cos * across;

    const after = changetype<History>(trial + member.history);
    const rates = f64x2.sub(f64x2.mul(rateFactors, inner), carried);
    after.extension = extension;
    after.extensionRate = extensionRate;
    after.first = v128.shuffle<f64>(inner, rates, 0, 2);
    after.second = v128.shuffle<f64>(inner, rates, 1, 3);
    after.springs = springs;
    member.moments = moments;
    member.axial = axial;
    accumulate(forces + member.x0, -fx);
    accumulate(forces + member.y0, -fy);
    accumulate(forces + member.r0, f64x2.extract_lane(moments, 0));
    accumulate(forces + member.x1, fx);
    accumulate(forces + member.y1, fy);
    accumulate(forces + member.r1, f64x2.extract_lane(moments, 1));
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
    const history = changetype<History>(batch.trial + member.history);
    const dx = load<f64>(u + member.x1) - load<f64>(u + member.x0);
    const dy = load<f64>(u + member.y1) - load<f64>(u + member.y0);
    const axial = member.axialStiffness * history.extension;
    // The fixed-end moments of a uniform load cancel in this sum.
    const moments = sumOfLanes(interiorRotations(history)) / (member.near + member.far);
    const across = (member.pDelta * axial * (member.cos * dy - member.sin * dx) - moments) * member.inverseLength;
    sum += member.support * (member.cos * axial - member.sin * across);
  }
  store<f64>(batch.baseShear, sum);
}
