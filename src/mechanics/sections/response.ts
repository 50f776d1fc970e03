import type { State } from "../state.js";

/**
 * How a cross-section turns deformations into forces. The first deformations are the axial strain, the curvature about
 * local z and, in space, that about local y, so a fibre's strain is ε − y κz + z κy; the forces are their conjugates.
 * Like a law it holds constants only. Its state starts with `order` deformations; `responseSlots` places the rest.
 */
export interface SectionResponse {
  readonly order: number;
  readonly stateSize: number;
  /**
   * For each deformation, the amount that alone about yields the section. Members measure a change of deformation as
   * the sum of its absolute parts over these, and converge in that measure.
   */
  readonly yieldDeformation: Float64Array;
  /** The address of a description from which the fibre kernel can do the whole of `update`, if there is one. */
  readonly kernelAddress?: number;

  /** Writes the undeformed state, with its elastic tangent, into zeroed trial slots. */
  initialise(state: State, at: number): void;

  /**
   * Moves in a straight line from the committed state to the deformations in the trial slots, and writes every other
   * trial slot, allocating nothing. False if it cannot converge.
   */
  update(state: State, at: number): boolean;
}

export interface ResponseSlots {
  force: number;
  /** d force / d deformation, row by row. Members use its symmetric part. */
  tangent: number;
  /**
   * How far the deformations may move, in the measure of `yieldDeformation`, with the section reversibly linear.
   * Members skip its updates that far. Zero is always safe.
   */
  radius: number;
  /** The first of the section's own slots; even. */
  own: number;
}

export function responseSlots(order: number): ResponseSlots {
  const radius = order * (order + 2);
  return { force: order, tangent: 2 * order, radius, own: radius + 2 - (radius & 1) };
}
