import type { State } from "../state.js";

export type GeometryKind = "linear" | "p-delta" | "corotational";

/** Where a member stands. Points have two coordinates in a plane and three in space. */
export interface Placement {
  readonly state: State;
  /** The ends of the flexible length: the nodes plus any offsets. */
  readonly start: readonly number[];
  readonly end: readonly number[];
  /** In space: any vector in the local x-y plane, on the side of positive y. */
  readonly web?: readonly number[];
  /** Rigid arms from each node to its end of the flexible length, in global axes. */
  readonly offsets?: readonly [readonly number[], readonly number[]];
  /** The member's scalar freedoms, by their numbers in the frame. */
  readonly scalars?: readonly number[];
}

/**
 * Turns the motion of a member's two nodes into basic deformations, and basic forces into nodal ones.
 * Nodal vectors are global: ux, uy, rz of each node in a plane, and ux, uy, uz, rx, ry, rz in space.
 * Basic vectors are laid out as in `members/member.ts`. Any scalars come last in both. No method allocates.
 */
export interface Transformation {
  /** Fixes the geometry that `resist` and `stiffen` then use. False if the member has folded up. */
  deform(displacement: Float64Array, deformation: Float64Array): boolean;

  /** Writes the forces that the nodes must exert on the member. */
  resist(basicForce: Float64Array, nodalForce: Float64Array): void;

  /**
   * Writes d nodalForce / d displacement, row by row. The solver uses its symmetric part. P-Δ leaves out the change
   * of N in its chord term: that term is one-sided, and its symmetric part would make Newton's method diverge.
   */
  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void;
}
