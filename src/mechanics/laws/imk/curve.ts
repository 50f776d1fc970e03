/** Deformations this large stand for the ends of the axis, and keep every product finite. */
export const FAR = 1e100;

/**
 * A loading curve in one side's own axes: straight pieces in order, of which piece i is
 * `intercept[i] + slope[i] * x` up to `end[i]`. It is scratch space, redrawn before each use.
 */
export class Curve {
  readonly end = new Float64Array(8);
  readonly intercept = new Float64Array(8);
  readonly slope = new Float64Array(8);
  /** The pieces in use are `first` to the last. The backbone takes the last four, and reloading those before. */
  first = BACKBONE;

  /** The piece that holds the deformation in `values[index]`. */
  pieceAt(values: Float64Array, index: number): number {
    let piece = this.first;
    while (piece < LAST && this.end[piece] <= values[index]) piece++;
    return piece;
  }
}

export const BACKBONE = 4;
export const LAST = 7;
