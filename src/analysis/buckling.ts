import { createTransformation } from "../mechanics/geometry/create-transformation.js";
import type { Transformation } from "../mechanics/geometry/transformation.js";
import { AXIAL } from "../mechanics/members/member.js";
import { dot } from "../numerics/dense.js";
import { holdingForces } from "../structure/elastic-response.js";
import type { Load } from "../structure/loads.js";
import type { PreparedFrame } from "./prepared-frame.js";

const TOLERANCE = 1e-10;
/** No buckling load is looked for beyond the one that would shorten a member by this many times its length. */
const LARGEST_STRAIN = 1e3;

/**
 * The lowest multiples of a load at which the straight, elastic frame buckles, with gravity held. They are bracketed by
 * counting (Wittrick and Williams 1973), which is exact for stability functions and also finds a member that buckles
 * between its nodes. Fewer than `modes` come back when the frame has no more.
 */
export function bucklingFactors(frame: PreparedFrame, { load, modes }: { load: string; modes: number }): number[] {
  const counter = new BucklingCounter(frame, frame.load(load));
  const factors: number[] = [];
  let [below, above] = [0, 1e-9 * counter.largestFactor];
  while (factors.length < modes && above < Infinity) {
    while (counter.modesBelow(above) <= factors.length) {
      if (above > counter.largestFactor) return factors;
      [below, above] = [above, 4 * above];
    }
    for (let halving = 0; halving < 200 && above - below > TOLERANCE * above; halving++) {
      const middle = (below + above) / 2;
      if (counter.modesBelow(middle) > factors.length) above = middle;
      else below = middle;
    }
    factors.push(above);
  }
  return factors;
}

/** Writes its own matrices over the frame's trial state. */
class BucklingCounter {
  readonly largestFactor: number;
  private readonly frame: PreparedFrame;
  private readonly transformations: Transformation[];
  private readonly heldForces: number[];
  private readonly scaledForces: number[];

  constructor(frame: PreparedFrame, load: Load) {
    const { elements, state } = frame.structure;
    frame.reset();
    this.frame = frame;
    // Only a member's own `geometry: linear` leaves its chord term out; the model's would leave nothing to find.
    this.transformations = elements.map(({ layout }) =>
      createTransformation(layout.definition.geometry === "linear" ? "linear" : "p-delta", { ...layout, state }),
    );
    this.heldForces = this.firstOrderAxialForces(frame.gravity);
    const forces = this.firstOrderAxialForces(load);
    const largest = forces.reduce((peak, force) => Math.max(peak, Math.abs(force)), 0);
    this.scaledForces = forces.map((force) => (Math.abs(force) > 1e-9 * largest ? force : 0));
    this.largestFactor = elements.reduce((least, { member, layout }, index) => {
      const squash = LARGEST_STRAIN * member.initialStiffness[AXIAL] * layout.length;
      return this.scaledForces[index] < 0 ? Math.min(least, squash / -this.scaledForces[index]) : least;
    }, Infinity);
  }

  modesBelow(factor: number): number {
    const inside = this.formMatrix((index) => this.heldForces[index] + factor * this.scaledForces[index]);
    return inside + this.frame.structure.solver.negativePivots();
  }

  /** Returns the number of modes in which members buckle between held nodes. */
  private formMatrix(axialForceOf: (index: number) => number): number {
    const { elements, state, solver } = this.frame.structure;
    let inside = 0;
    elements.forEach(({ member, connection, matrixAt }, index) => {
      const size = member.force.length;
      const [force, basic] = [new Float64Array(size), member.initialStiffness.slice()];
      const matrix = new Float64Array(4 * size * size);
      this.transformations[index].deform(new Float64Array(2 * size), force);
      force[AXIAL] = axialForceOf(index);
      inside += member.stiffnessUnder?.(force[AXIAL], basic) ?? 0;
      this.transformations[index].stiffen(force, basic, matrix);
      connection.reduce(matrix, state.trial, matrixAt);
    });
    solver.touchAll();
    return inside;
  }

  private firstOrderAxialForces(load: Load): number[] {
    const { structure, scratch } = this.frame;
    const size = structure.layout.freedoms.length;
    const nodal = new Float64Array(2 * size);
    scratch.set(structure.freedoms.collect(load.nodal));
    for (const [index, perLength] of load.spans) {
      const element = structure.elements[index];
      this.transformations[index].deform(nodal.fill(0), new Float64Array(size));
      this.transformations[index].resist(
        holdingForces(element, perLength).map((force) => -force),
        nodal,
      );
      element.connection.scatter(nodal, scratch);
    }
    this.formMatrix(() => 0);
    structure.solver.solve(scratch, scratch);
    return structure.elements.map(({ member, connection }, index) => {
      const deformation = new Float64Array(size);
      connection.gather(scratch, nodal);
      this.transformations[index].deform(nodal, deformation);
      return dot(deformation, member.initialStiffness);
    });
  }
}
