/** A few linear equations, solved without allocating. */
export class SmallSystem {
  /** Row by row, `size` to a row. `factorise` overwrites it. */
  readonly matrix: Float64Array;
  size: number;
  private readonly swaps: Int32Array;

  constructor(largestSize: number) {
    this.size = largestSize;
    this.matrix = new Float64Array(largestSize ** 2);
    this.swaps = new Int32Array(largestSize);
  }

  /** Gauss's elimination with row exchanges. */
  factorise(): void {
    const { matrix, size, swaps } = this;
    for (let p = 0; p < size; p++) {
      let best = p;
      for (let i = p + 1; i < size; i++)
        if (Math.abs(matrix[i * size + p]) > Math.abs(matrix[best * size + p])) best = i;
      swaps[p] = best;
      for (let j = 0; j < size && best !== p; j++) {
        const held = matrix[p * size + j];
        matrix[p * size + j] = matrix[best * size + j];
        matrix[best * size + j] = held;
      }
      for (let i = p + 1; i < size; i++) {
        matrix[i * size + p] /= matrix[p * size + p];
        for (let j = p + 1; j < size; j++) matrix[i * size + j] -= matrix[i * size + p] * matrix[p * size + j];
      }
    }
  }

  /** Replaces a right-hand side by the solution. */
  solve(values: Float64Array): void {
    const { matrix, size, swaps } = this;
    for (let i = 0; i < size; i++) {
      let sum = values[swaps[i]];
      values[swaps[i]] = values[i];
      for (let j = 0; j < i; j++) sum -= matrix[i * size + j] * values[j];
      values[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) values[i] -= matrix[i * size + j] * values[j];
      values[i] /= matrix[i * size + i];
    }
  }
}
