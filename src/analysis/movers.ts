import { diagonalOf } from "../structure/nodal-matrix.js";
import type { Structure } from "../structure/structure.js";

/** The fields of `Movers` in kernels/newmark.ts, each a pair of doubles. */
export const MASS = 1;
export const GRAVITY = 2;
export const QUAKE_PER_GROUND = 3;
export const VELOCITY = 6;
export const ACCELERATION = 7;
export const MOMENTUM = 8;
export const INERTIA_FORCE = 9;
export const NET_FORCE = 10;
export const LAST_QUAKE = 11;
export const CHANGE = 15;
const MASS_TIMES_CHANGE = 16;
const PAIR_SIZE = 34;
const COUPLING_SIZE = 3;

/** The equations that need a velocity and an acceleration: those with mass, and those at which floors are measured. */
export class Movers {
  readonly equations: number[];
  readonly records: Float64Array;
  /** The diagonal of the mass matrix, over all equations. */
  readonly masses: Float64Array;
  private readonly structure: Structure;

  constructor(structure: Structure, watched: Iterable<number>) {
    const { size, mass, state } = structure;
    this.structure = structure;
    this.equations = [...new Set([...mass.rows, ...mass.columns, ...watched])].sort((a, b) => a - b);
    const pairs = Math.ceil(this.equations.length / 2);
    this.records = state.arena.doubles(PAIR_SIZE * pairs);
    const places = new Int32Array(this.records.buffer, this.records.byteOffset);
    // The odd lane out takes the spare place after the last equation.
    for (let i = 0; i < 2 * pairs; i++) places[2 * PAIR_SIZE * (i >> 1) + (i & 1)] = 8 * (this.equations[i] ?? size);
    this.masses = structure.newVector();
    this.masses.set(diagonalOf(mass, size));
    this.write(MASS, this.masses);
  }

  /** Where `records` holds a field of one of `equations`. */
  place(field: number, index: number): number {
    return PAIR_SIZE * (index >> 1) + 2 * field + (index & 1);
  }

  /** Takes a field from a vector over all equations. */
  write(field: number, vector: Float64Array): void {
    this.equations.forEach((equation, index) => {
      this.records[this.place(field, index)] = vector[equation];
    });
  }

  /** The kernel's `Coupling` records: two for each off-diagonal mass. */
  couplings(load: Float64Array): Float64Array {
    const { mass, state } = this.structure;
    const indices = new Map(this.equations.map((equation, index) => [equation, index]));
    const addressOf = (field: number, equation: number): number =>
      this.records.byteOffset + 8 * this.place(field, indices.get(equation) as number);
    const entries = [...mass.values.keys()].filter((entry) => mass.rows[entry] !== mass.columns[entry]);
    const couplings = state.arena.doubles(2 * COUPLING_SIZE * entries.length);
    const addresses = new Int32Array(couplings.buffer, couplings.byteOffset);
    for (let i = 0; i < 2 * entries.length; i++) {
      const entry = entries[i >> 1];
      const [source, target] = (i & 1 ? [mass.rows, mass.columns] : [mass.columns, mass.rows]).map((of) => of[entry]);
      const record = [addressOf(CHANGE, source), addressOf(MASS_TIMES_CHANGE, target), load.byteOffset + 8 * target];
      addresses.set(record, 2 * COUPLING_SIZE * i);
      couplings[COUPLING_SIZE * i + 2] = mass.values[entry];
    }
    return couplings;
  }
}
