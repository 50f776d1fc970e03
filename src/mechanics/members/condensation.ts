/**
 * The stiffness of an interior in series with springs on some of its basic freedoms. A spring's stiffness may be zero,
 * as a pin's is, or very large: no term is formed as a difference that either would spoil.
 */
export class Condensation {
  /** The caller writes the springs' stiffnesses here before `factorise`. */
  readonly springs: Float64Array;
  private readonly places: Int32Array;
  private readonly size: number;
  /** The inverse of interior plus springs, on the springs' freedoms. */
  private readonly inverse: Float64Array;
  private readonly column: Float64Array;

  constructor(places: Int32Array, size: number) {
    this.places = places;
    this.size = size;
    this.springs = new Float64Array(places.length);
    this.inverse = new Float64Array(places.length ** 2);
    this.column = new Float64Array(places.length);
  }

  /** Gauss-Jordan elimination. Returns the number of negative pivots, each a mode in which the member is unstable. */
  factorise(interior: Float64Array): number {
    const { places, inverse, size } = this;
    const count = places.length;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) inverse[a * count + b] = interior[places[a] * size + places[b]];
      inverse[a * count + a] += this.springs[a];
    }
    let negative = 0;
    for (let p = 0; p < count; p++) {
      const reciprocal = 1 / inverse[p * count + p];
      if (reciprocal < 0) negative++;
      inverse[p * count + p] = 1;
      for (let b = 0; b < count; b++) inverse[p * count + b] *= reciprocal;
      for (let a = 0; a < count; a++) {
        if (a === p) continue;
        const factor = inverse[a * count + p];
        inverse[a * count + p] = 0;
        for (let b = 0; b < count; b++) inverse[a * count + b] -= factor * inverse[p * count + b];
      }
    }
    return negative;
  }

  /** The spring rotations that remove these unbalanced moments. */
  solve(unbalance: Float64Array, rotations: Float64Array): void {
    const count = this.places.length;
    for (let a = 0; a < count; a++) {
      let sum = 0;
      for (let b = 0; b < count; b++) sum += this.inverse[a * count + b] * unbalance[b];
      rotations[a] = sum;
    }
  }

  condense(interior: Float64Array, condensed: Float64Array): void {
    const { places, inverse, column, springs, size } = this;
    const count = places.length;
    for (let j = 0; j < size; j++) {
      for (let a = 0; a < count; a++) {
        let share = 0;
        for (let b = 0; b < count; b++) share += inverse[a * count + b] * interior[places[b] * size + j];
        column[a] = share;
      }
      for (let i = 0; i < size; i++) {
        let sum = interior[i * size + j];
        for (let a = 0; a < count; a++) sum -= interior[i * size + places[a]] * column[a];
        condensed[i * size + j] = sum;
      }
      for (let a = 0; a < count; a++) condensed[places[a] * size + j] = springs[a] * column[a];
    }
    for (let a = 0; a < count; a++) {
      if (springs[a] === 0) for (let i = 0; i < size; i++) condensed[i * size + places[a]] = 0;
    }
  }
}
