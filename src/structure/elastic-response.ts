/** First-order, elastic responses of an element, whatever state it is in. */
import { solve } from "ml-matrix";
import { createTransformation } from "../mechanics/geometry/create-transformation.js";
import { addFixedEndForces } from "../mechanics/members/elastic.js";
import type { State } from "../mechanics/state.js";
import { dot } from "../numerics/dense.js";
import type { Element } from "./element.js";

function rowsOf(matrix: Float64Array): number[][] {
  const size = Math.sqrt(matrix.length);
  return Array.from({ length: size }, (_, row) => [...matrix.subarray(row * size, (row + 1) * size)]);
}

export function times(matrix: Float64Array, vector: ArrayLike<number>): number[] {
  return rowsOf(matrix).map((row) => dot(row, vector));
}

/** The interior's deformation under basic forces. */
function flex({ interior }: Element, forces: ArrayLike<number>): number[] {
  const column = Array.from(forces, (force) => [force]);
  // A truss has neither stiffness nor force in bending.
  const rows = rowsOf(interior.initialStiffness).map((row, i) => row.with(i, row[i] || 1));
  return solve(rows, column).to1DArray();
}

/** Twice the strain energy in the interior, between the end springs, when the frame moves by `unknowns`. */
export function interiorWork(element: Element, unknowns: Float64Array, state: State): number {
  const { member, interior, layout, connection } = element;
  const nodal = new Float64Array(2 * member.force.length - layout.scalars.length);
  const deformation = new Float64Array(member.force.length);
  connection.gather(unknowns, nodal);
  createTransformation("linear", { ...layout, state }).deform(nodal, deformation);
  const forces = times(member.initialStiffness, deformation);
  const inner = flex(element, forces);
  return dot(interior.dampedStiffness ? times(interior.dampedStiffness, inner) : forces, inner);
}

/** The basic forces that hold the nodes still under a span load, through any end springs and pins. */
export function holdingForces(element: Element, perLength: ArrayLike<number>): Float64Array {
  const clamped = new Float64Array(element.member.force.length);
  addFixedEndForces(perLength, element.layout.length, clamped);
  return Float64Array.from(times(element.member.initialStiffness, flex(element, clamped)));
}
