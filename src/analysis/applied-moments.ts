import { solve } from "ml-matrix";
import { addScaled } from "../numerics/dense.js";
import type { Load } from "../structure/loads.js";
import type { Structure } from "../structure/structure.js";

/** Each node costs three solves. Moments on many nodes come from span loads on offsets, and are small. */
const MOST_NODES = 8;

/**
 * Solves with the whole tangent where moments are applied to a corotational space frame. Such a moment M leaves the
 * term −M × δθ / 2 outside the symmetric matrix (Simo and Vu-Quoc 1986). Once the frame has turned by about a right
 * angle under it, Newton's method diverges without that term, however short the step. Woodbury's formula adds it.
 */
export class AppliedMoments {
  private readonly structure: Structure;
  private held!: Load;
  private scaled!: Load;
  /** The slot of rx at each loaded node. */
  private firstSlots: number[] = [];
  private readonly scratch: Float64Array;

  constructor(structure: Structure) {
    this.structure = structure;
    this.scratch = structure.newVector();
  }

  begin(held: Load, scaled: Load): void {
    const { layout, elements } = this.structure;
    const turning = layout.dimension === 3 ? elements.filter(({ geometry }) => geometry === "corotational") : [];
    const loaded = [...new Set(turning.flatMap((element) => element.layout.nodes))]
      .map((node) => layout.slot(node, 3))
      .filter((slot) => [held, scaled].some(({ nodal }) => nodal.subarray(slot, slot + 3).some(Boolean)));
    this.held = held;
    this.scaled = scaled;
    this.firstSlots = loaded.length <= MOST_NODES ? loaded : [];
  }

  solve(loadFactor: number, right: Float64Array, solution: Float64Array): void {
    const { solver, freedoms } = this.structure;
    solver.solve(right, solution);
    if (this.firstSlots.length === 0) return;
    const slots = this.firstSlots.flatMap((first) => [first, first + 1, first + 2]);
    const responses = this.firstSlots.flatMap((first) =>
      [0, 1, 2].map((axis) => this.responseToSpin(loadFactor, first, axis)),
    );
    const matrix = slots.map((slot, i) => responses.map((move, j) => Number(i === j) - freedoms.valueAt(slot, move)));
    if (!matrix.flat().every(Number.isFinite)) return;
    const spins = solve(
      matrix,
      slots.map((slot) => [freedoms.valueAt(slot, solution)]),
      true,
    );
    for (const [j, move] of responses.entries()) addScaled(solution, spins.get(j, 0), move);
  }

  /** The displacement under M × e / 2, for a unit spin e of one node. */
  private responseToSpin(loadFactor: number, first: number, axis: number): Float64Array {
    const { structure, scratch, held, scaled } = this;
    const [next, last] = [first + ((axis + 1) % 3), first + ((axis + 2) % 3)];
    const nodal = new Float64Array(structure.layout.slotCount);
    nodal[next] = (held.nodal[last] + loadFactor * scaled.nodal[last]) / 2;
    nodal[last] = -(held.nodal[next] + loadFactor * scaled.nodal[next]) / 2;
    scratch.set(structure.freedoms.collect(nodal));
    structure.solver.solve(scratch, scratch);
    return scratch.slice();
  }
}
