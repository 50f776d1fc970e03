import type { Term } from "./freedoms.js";

/** A few linear combinations of the unknowns, flattened so that they can be read at every step. */
export class Probes {
  readonly values: Float64Array;
  readonly equations: Int32Array;
  private readonly factors: Float64Array;
  private readonly counts: Int32Array;

  constructor(combinations: readonly Term[][]) {
    this.values = new Float64Array(combinations.length);
    this.equations = Int32Array.from(combinations.flat(), ({ equation }) => equation);
    this.factors = Float64Array.from(combinations.flat(), ({ factor }) => factor);
    this.counts = Int32Array.from(combinations, ({ length }) => length);
  }

  read(unknowns: Float64Array, values = this.values): Float64Array {
    const { equations, factors, counts } = this;
    for (let i = 0, term = 0; i < values.length; i++) {
      let sum = 0;
      for (const end = term + counts[i]; term < end; term++) sum += factors[term] * unknowns[equations[term]];
      values[i] = sum;
    }
    return values;
  }

  /** Adds a force on each combination to the forces on the equations. */
  scatter(values: Float64Array, forces: Float64Array): void {
    const { equations, factors, counts } = this;
    for (let i = 0, term = 0; i < values.length; i++) {
      for (const end = term + counts[i]; term < end; term++) forces[equations[term]] += factors[term] * values[i];
    }
  }
}
