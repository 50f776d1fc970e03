import { dot } from "../numerics/dense.js";
import { lowestEigenpairs } from "../numerics/eigen.js";
import { multiply } from "../structure/nodal-matrix.js";
import type { Structure } from "../structure/structure.js";

export interface Mode {
  period: number;
  /** In rad/s. */
  frequency: number;
  /** Of unit modal mass. */
  shape: Float64Array;
}

/** The longest-period modes of the matrix as it stands, which must hold stiffness alone. */
export function findModes(structure: Structure, count: number, scratch: Float64Array): Mode[] {
  const pencil = {
    size: structure.size,
    timesMass: (shape: Float64Array): Float64Array => multiply(structure.mass, shape),
    solveStiffness: (load: Float64Array): Float64Array => {
      scratch.set(load);
      structure.solver.solve(scratch, scratch);
      return scratch.slice();
    },
  };
  return lowestEigenpairs(pencil, count).map(({ value, vector }) => ({
    period: (2 * Math.PI) / Math.sqrt(value),
    frequency: Math.sqrt(value),
    shape: vector,
  }));
}

/** `inertia` is the force on the equations under a unit rigid acceleration. */
export function effectiveMass({ shape }: Mode, inertia: Float64Array): number {
  return dot(shape, inertia) ** 2;
}
