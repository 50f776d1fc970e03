// Elastic members whose end springs are on a straight part of their laws. See structure/member-line.ts.
// The two lanes of a vector are the two ends of a member.
import { addProduct } from "./vectors";

/** The slots of `Structure.coefficients`. */
@unmanaged
export class Viscosity {
  /** Rayleigh's a1 and the rate factor 2/Δt. */
  retardation: f64;
  rate: f64;
  massFactor: f64;
  /** A damped interior is an elastic one, stiffer by 1/softening, that has already moved by a lag. */
  softening: f64;
  lagShare: f64;
}

/** End moments as a linear function of `Bending.net`, and how far it holds. */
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

/** A member's bending in one plane. */
@unmanaged
export class Bending {
  line: Line;
  /** The addresses of the member's committed and trial history: what `Viscous` keeps, then the springs' rotations. */
  before: usize;
  after: usize;
  index: i32;
  /** The interior's flexibility, at the same end and at the other. */
  near: f64;
  far: f64;
  /** The end rotations, less the lag of the damped interior. */
  net: v128;
  moments: v128;
}

/** A member that leaves its geometry to others. In space, the `Bending` of its weak plane follows. */
@unmanaged
class LinedMember extends Bending {
  axialStiffness: f64;
  torsionalStiffness: f64;
  /** 0 if it is free to spin, otherwise 1. */
  twists: f64;
  viscosity: Viscosity;
  padding: i32;
}

/** @inline */
function swapped(ends: v128): v128 {
  return v128.shuffle<f64>(ends, ends, 1, 0);
}

/** Stores a deformation, `at` bytes into the history, with its rate, and returns it plus a1 times that. @inline */
export function retarded(member: Bending, at: usize, deformation: f64, viscosity: Viscosity): f64 {
  const rate = viscosity.rate * (deformation - load<f64>(member.before + at)) - load<f64>(member.before + at, 8);
  const after = member.after;
  store<f64>(after + at, deformation);
  store<f64>(after + at, rate, 8);
  return deformation + viscosity.retardation * rate;
}

/**
 * Finds the end moments on the line, and whether that is beyond the line's reach. The offsets are those of the plane's
 * ends and springs in the history. The early stores keep V8 from spilling registers. @inline
 */
export function bend(plane: Bending, rotations: v128, ends: usize, springs: usize, viscosity: Viscosity): bool {
  const line = plane.line;
  const before = plane.before;
  const after = plane.after;
  const first = v128.load(before + ends);
  const second = v128.load(before + ends, 16);
  const rate = f64x2.splat(viscosity.rate);
  const carried = addProduct(v128.shuffle<f64>(first, second, 1, 3), rate, v128.shuffle<f64>(first, second, 0, 2));
  const lag = f64x2.mul(f64x2.splat(viscosity.lagShare), carried);
  const net = f64x2.sub(rotations, lag);
  plane.net = net;
  const moments = addProduct(addProduct(line.intercept, line.near, net), line.far, swapped(net));
  plane.moments = moments;
  const bending = f64x2.mul(f64x2.splat(viscosity.softening), f64x2.sub(moments, line.fixedEnd));
  const inner = addProduct(addProduct(lag, f64x2.splat(plane.near), bending), f64x2.splat(plane.far), swapped(bending));
  const rates = f64x2.sub(f64x2.mul(rate, inner), carried);
  const turns = f64x2.sub(rotations, inner);
  v128.store(after + ends, v128.shuffle<f64>(inner, rates, 0, 2));
  v128.store(after + ends, v128.shuffle<f64>(inner, rates, 1, 3), 16);
  v128.store(after + springs, turns);
  const direction = line.direction;
  const onward = f64x2.mul(direction, turns);
  const yields = v128.or(f64x2.lt(moments, line.lowest), f64x2.lt(line.highest, moments));
  const unloads = f64x2.lt(onward, f64x2.mul(direction, v128.load(before + springs)));
  return v128.any_true(v128.or(yields, v128.or(unloads, f64x2.lt(line.limit, onward))));
}

/** Writes a plane's moments, and its block of a tangent of `size` rows, from the basic freedom `place` on. @inline */
function writePlane(plane: Bending, force: usize, tangent: usize, size: usize, place: usize): void {
  v128.store(force + 8 * place, plane.moments);
  const block = tangent + 8 * (size + 1) * place;
  v128.store(block, v128.shuffle<f64>(plane.line.near, plane.line.far, 0, 2));
  v128.store(block + 8 * size, v128.shuffle<f64>(plane.line.far, plane.line.near, 1, 3));
}

/** Maps basic deformations to forces and a tangent. Returns a bit for each plane that has left its line. */
export function updateLinedMember(address: usize, deformation: usize, force: usize, tangent: usize, space: bool): i32 {
  const member = changetype<LinedMember>(address);
  const viscosity = member.viscosity;
  const damped = 1 + viscosity.retardation * viscosity.rate;
  store<f64>(force, member.axialStiffness * retarded(member, 0, load<f64>(deformation), viscosity));
  store<f64>(tangent, damped * member.axialStiffness);
  const left = i32(bend(member, v128.load(deformation, 8), 16, space ? 96 : 48, viscosity));
  writePlane(member, force, tangent, space ? 6 : 3, 1);
  if (!space) return left;
  const twist = member.twists * load<f64>(deformation, 40);
  store<f64>(force, member.torsionalStiffness * retarded(member, 80, twist, viscosity), 40);
  store<f64>(tangent, damped * member.twists * member.torsionalStiffness, 280);
  const weak = changetype<Bending>(address + offsetof<LinedMember>());
  const weakLeft = i32(bend(weak, v128.load(deformation, 24), 48, 112, viscosity));
  writePlane(weak, force, tangent, 6, 3);
  return left | (weakLeft << 1);
}
