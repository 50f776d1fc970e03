import type { Entries } from "../numerics/solver/sparse-solver.js";
import type { Freedoms } from "./freedoms.js";

/** Links a few nodal freedoms, those of one member or one mass, to the frame's equations. */
export class Connection {
  /** The equations reached, each once. */
  readonly equations: Int32Array;
  /** The terms of all freedoms in one list. */
  private readonly termFreedoms: Int32Array;
  private readonly termEquations: Int32Array;
  private readonly termFactors: Float64Array;
  /** The matrix entries kept, as pairs of equations. */
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  /** Each entry is a weighted sum of places in the nodal matrix; these lists hold all the sums, one after another. */
  private readonly sumEnds: Int32Array;
  private readonly sumPlaces: Int32Array;
  private readonly sumWeights: Float64Array;

  /** `pattern` is a matrix over the freedoms that is zero only where theirs always is. */
  constructor(freedoms: Freedoms, slots: readonly number[], pattern: ArrayLike<number>) {
    const terms = slots.flatMap((slot, freedom) => freedoms.terms[slot].map((term) => ({ freedom, ...term })));
    this.termFreedoms = Int32Array.from(terms.map(({ freedom }) => freedom));
    this.termEquations = Int32Array.from(terms.map(({ equation }) => equation));
    this.termFactors = Float64Array.from(terms.map(({ factor }) => factor));
    const equations = [...new Set(this.termEquations)];
    this.equations = Int32Array.from(equations);

    const groups = equations.map((equation) => terms.filter((term) => term.equation === equation));
    const [ends, places, weights]: number[][] = [[], [], []];
    for (let i = 0; i < groups.length; i++) {
      for (let j = 0; j <= i; j++) {
        for (const a of groups[i]) {
          for (const b of groups[j]) {
            const place = a.freedom * slots.length + b.freedom;
            if (pattern[place] === 0) continue;
            places.push(place, b.freedom * slots.length + a.freedom);
            weights.push(0.5 * a.factor * b.factor);
          }
        }
        if (weights.length === (ends.at(-1) ?? 0)) continue;
        ends.push(weights.length);
        this.rows.push(equations[i]);
        this.columns.push(equations[j]);
      }
    }
    this.sumEnds = Int32Array.from(ends);
    this.sumPlaces = Int32Array.from(places);
    this.sumWeights = Float64Array.from(weights);
  }

  get entryCount(): number {
    return this.rows.length;
  }

  /** Adds this connection's entries to a list, with their values from `at` on. */
  listEntries(entries: Entries, at: number): void {
    this.rows.forEach((row, entry) => {
      entries.rows.push(row);
      entries.columns.push(this.columns[entry]);
      entries.sources.push(at + entry);
    });
  }

  gather(unknowns: Float64Array, nodal: Float64Array): void {
    const { termFreedoms, termEquations, termFactors } = this;
    for (let i = 0; i < nodal.length; i++) nodal[i] = 0;
    for (let t = 0; t < termFactors.length; t++) nodal[termFreedoms[t]] += termFactors[t] * unknowns[termEquations[t]];
  }

  scatter(nodal: Float64Array, forces: Float64Array): void {
    const { termFreedoms, termEquations, termFactors } = this;
    for (let t = 0; t < termFactors.length; t++) forces[termEquations[t]] += termFactors[t] * nodal[termFreedoms[t]];
  }

  /** Writes the entries of a nodal matrix's symmetric part, from `at` on. */
  reduce(matrix: Float64Array, values: Float64Array, at: number): void {
    const { sumEnds, sumPlaces, sumWeights } = this;
    for (let entry = 0, k = 0; entry < sumEnds.length; entry++) {
      let sum = 0;
      for (const end = sumEnds[entry]; k < end; k++) {
        sum += sumWeights[k] * (matrix[sumPlaces[2 * k]] + matrix[sumPlaces[2 * k + 1]]);
      }
      values[at + entry] = sum;
    }
  }
}
