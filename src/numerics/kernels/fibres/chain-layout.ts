// What `SectionChain` writes for the kernels: sections in series along a member, in equilibrium with its end forces.
import { Section } from "./layout";

@unmanaged
export class Chain {
  space: i32;
  stations: usize;
  stationsEnd: usize;
  /** The member's place in the two state arrays. It starts with the LINEARISED slots and each `Compliance`. */
  committed: usize;
  trial: usize;
  /** Five deformations and forces, the rows of the tangent `tangentRow` bytes apart, and the span load. */
  deformation: usize;
  force: usize;
  tangent: usize;
  tangentRow: usize;
  load: usize;
  /** The shear flexibility 1 / (G As L) of each plane. */
  shear: usize;
  stateBytes: usize;
}

/** Of three values, the first is axial, the second for strong bending and the third for weak. */
@unmanaged
export class Station {
  section: Section;
  /** In bytes from the start of the member's state. */
  state: usize;
  /** A length. */
  weight: f64;
  /** From 0 to 1. */
  place: f64;
  /** The axial force and the moment for a unit span load. */
  axialArm: f64;
  momentArm: f64;
  /** The moments for a unit axial force. */
  lever1: f64;
  lever2: f64;
  /** The inverses of the section's yield deformations. */
  scale0: f64;
  scale1: f64;
  scale2: f64;
  /** The diagonal of its initial stiffness. */
  rigidity0: f64;
  rigidity1: f64;
  rigidity2: f64;
  /** Written by `project`: the deformations that the linearised member asks of the section. */
  target0: f64;
  target1: f64;
  target2: f64;
}

/** The member about the sections' last evaluation: force = `force` + `stiffness` · (deformation − `deformation`). */
export const LINEARISED_FORCE: usize = 0;
export const LINEARISED_DEFORMATION: usize = 40;
export const LINEARISED_LOAD: usize = 80;
/** Rows of five. */
export const LINEARISED_STIFFNESS: usize = 104;
export const STIFFNESS_ROW: usize = 40;
export const LINEARISED: usize = 304;

/** A section's flexibility, and its deformations under the linearised forces. */
@unmanaged
export class Compliance {
  m00: f64;
  m01: f64;
  m11: f64;
  m02: f64;
  m12: f64;
  m22: f64;
  rest0: f64;
  rest1: f64;
  rest2: f64;
  unused: f64;
}

export const STATION: usize = offsetof<Station>();
export const COMPLIANCE: usize = offsetof<Compliance>();

export function item(vector: usize, index: usize): f64 {
  return load<f64>(vector + (index << 3));
}

export function setItem(vector: usize, index: usize, value: f64): void {
  store<f64>(vector + (index << 3), value);
}
