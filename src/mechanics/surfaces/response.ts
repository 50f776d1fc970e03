/**
 * The fall of forces per plastic deformation, in a square matrix whose first rows belong to the yielding hinges.
 * Every way of flowing is one rank-one update of it, so a repeated constraint is simply passed over.
 */
export class Response {
  readonly stride: number;
  readonly matrix: Float64Array;
  /** The rows and columns in use. */
  size = 0;

  /** One hinge deforms by flow·μ, where check·(its forces) = resistance·μ. The caller writes these three. */
  readonly flow: Float64Array;
  readonly check: Float64Array;
  resistance = 0;
  /** check·matrix·flow. Set by `probe`. */
  stiffness = 0;

  private readonly column: Float64Array;
  private readonly line: Float64Array;

  constructor(capacity: number, hingeSize: number) {
    this.stride = capacity;
    this.matrix = new Float64Array(capacity * capacity);
    this.flow = new Float64Array(hingeSize);
    this.check = new Float64Array(hingeSize);
    this.column = new Float64Array(capacity);
    this.line = new Float64Array(capacity);
  }

  /** Measures the flow of the hinge whose components begin at `row`. */
  probe(row: number): void {
    const { matrix, stride, size, flow, check, column } = this;
    for (let r = 0; r < size; r++) {
      let sum = 0;
      for (let i = 0; i < flow.length; i++) sum += matrix[r * stride + row + i] * flow[i];
      column[r] = sum;
    }
    this.stiffness = 0;
    for (let i = 0; i < flow.length; i++) this.stiffness += check[i] * column[row + i];
  }

  /** Lets the probed flow happen, in the matrix and in `forces`. */
  release(row: number, forces: Float64Array): void {
    const { matrix, stride, size, check, column, line } = this;
    const inverse = 1 / (this.resistance + this.stiffness);
    let excess = 0;
    for (let i = 0; i < check.length; i++) excess += check[i] * forces[row + i];
    for (let s = 0; s < size; s++) {
      let sum = 0;
      for (let i = 0; i < check.length; i++) sum += check[i] * matrix[(row + i) * stride + s];
      line[s] = sum * inverse;
    }
    for (let r = 0; r < size; r++) {
      const factor = column[r];
      forces[r] -= factor * excess * inverse;
      for (let s = 0; s < size; s++) matrix[r * stride + s] -= factor * line[s];
    }
  }
}
