import { EigenvalueDecomposition } from "ml-matrix";
import { addScaled, dot } from "./dense.js";

/** K·x = λ·M·x, with K positive definite and M positive semi-definite. Both functions return a new vector. */
export interface Pencil {
  size: number;
  solveStiffness(load: Float64Array): Float64Array;
  timesMass(shape: Float64Array): Float64Array;
}

export interface Eigenpair {
  value: number;
  /** Scaled so that xᵀ·M·x = 1. */
  vector: Float64Array;
}

const TOLERANCE = 1e-12;
const MOST_ITERATIONS = 200;
/** What is left of a vector that the earlier ones already span. */
const DEPENDENT = 1e-10;

/**
 * The `count` lowest eigenpairs, or all that there are, by subspace iteration (Bathe 1971). Unlike Lanczos's method it
 * finds both of a repeated pair, which every symmetric space frame has.
 */
export function lowestEigenpairs(pencil: Pencil, count: number): Eigenpair[] {
  const width = Math.min(pencil.size, Math.max(2 * count, count + 8));
  let shapes: Float64Array[] = Array.from({ length: width }, (_, seed) => scatteredVector(pencil.size, seed));
  let pairs: Eigenpair[] = [];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const previous = pairs;
    pairs = ritzPairs(pencil, deflections(pencil, shapes));
    const settled = pairs
      .slice(0, count)
      .every(({ value }, i) => i < previous.length && Math.abs(value / previous[i].value - 1) <= TOLERANCE);
    if (settled) break;
    shapes = pairs.map(({ vector }) => vector);
  }
  return pairs.slice(0, count);
}

/** A fixed, patternless start, so that no mode is missed and every run finds the same bits. */
function scatteredVector(size: number, seed: number): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => ((Math.sin(1 + i + seed * size) * 43758.5453) % 1) + 0.1);
}

/** K⁻¹·M·shapes, made K-orthonormal. The loads are orthogonalised before the solve, so no digits cancel after it. */
function deflections(pencil: Pencil, shapes: Float64Array[]): Float64Array[] {
  const basis: { load: Float64Array; deflection: Float64Array }[] = [];
  for (const shape of shapes) {
    const load = pencil.timesMass(shape);
    const before = dot(load, load);
    for (let pass = 0; pass < 2; pass++) {
      for (const earlier of basis) addScaled(load, -dot(earlier.deflection, load), earlier.load);
    }
    if (dot(load, load) <= DEPENDENT ** 2 * before) continue;
    const deflection = pencil.solveStiffness(load);
    const norm = Math.sqrt(dot(deflection, load));
    basis.push({ load: load.map((x) => x / norm), deflection: deflection.map((x) => x / norm) });
  }
  return basis.map(({ deflection }) => deflection);
}

function ritzPairs(pencil: Pencil, basis: Float64Array[]): Eigenpair[] {
  if (basis.length === 0) return [];
  const inertias = basis.map((vector) => pencil.timesMass(vector));
  const projected = basis.map((_, i) => basis.map((_, j) => dot(basis[Math.min(i, j)], inertias[Math.max(i, j)])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, { assumeSymmetric: true });
  const largest = Math.max(...realEigenvalues);
  return realEigenvalues
    .flatMap((reciprocal, column) => {
      if (reciprocal <= 1e-15 * largest) return [];
      const vector = new Float64Array(pencil.size);
      basis.forEach((part, row) => {
        addScaled(vector, eigenvectorMatrix.get(row, column) / Math.sqrt(reciprocal), part);
      });
      return [{ value: 1 / reciprocal, vector }];
    })
    .sort((a, b) => a.value - b.value);
}
