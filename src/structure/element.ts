import { createTransformation } from "../mechanics/geometry/create-transformation.js";
import type { GeometryKind, Transformation } from "../mechanics/geometry/transformation.js";
import type { Member } from "../mechanics/members/member.js";
import type { State } from "../mechanics/state.js";
import type { Connection } from "./connection.js";
import type { MemberLayout } from "./layout.js";

/** The matrix only steers the iteration, so it is kept until a stiffness or a chord has changed by this much. */
export const STIFFNESS_CHANGE = 0.02;
export const CHORD_CHANGE = 1e-3;

export interface ElementParts {
  layout: MemberLayout;
  geometry: GeometryKind;
  /** With its damping and end springs. */
  member: Member;
  /** Without them. */
  interior: Member;
  /** Where the state holds what `Viscous` keeps, if the member is damped. */
  dampingAt?: number;
  spanLoad: Float64Array;
  connection: Connection;
}

/** A member in its place in the frame. Its share of the frame's matrix is state, so a rejected step restores it. */
export class Element {
  readonly layout: MemberLayout;
  readonly geometry: GeometryKind;
  readonly member: Member;
  readonly interior: Member;
  readonly spanLoad: Float64Array;
  readonly connection: Connection;
  readonly matrixAt: number;
  /** The diagonal of the basic tangent, and then the chord's motion, for which the matrix was formed. */
  readonly formedAt: number;
  readonly dampingAt: number | undefined;
  /** Set by a short cut that evaluates the element elsewhere, to bring its arrays up to date. */
  catchUp: (() => void) | undefined = undefined;
  private readonly trial: Float64Array;
  private readonly transformation: Transformation;
  private readonly displacement: Float64Array;
  private readonly nodalForce: Float64Array;
  private readonly stiffness: Float64Array;
  /** How many of the chord's components matter to the matrix. */
  private readonly chordAxes: number;
  /** Where the second node's freedoms start in a nodal vector. */
  private readonly secondNode: number;

  constructor(parts: ElementParts, state: State) {
    const size = parts.member.force.length;
    this.layout = parts.layout;
    this.geometry = parts.geometry;
    this.member = parts.member;
    this.interior = parts.interior;
    this.dampingAt = parts.dampingAt;
    this.spanLoad = parts.spanLoad;
    this.connection = parts.connection;
    this.trial = state.trial;
    this.transformation = createTransformation(parts.geometry, { ...parts.layout, state });
    this.chordAxes = parts.geometry === "corotational" ? parts.layout.start.length : 0;
    this.matrixAt = state.reserve(parts.connection.entryCount);
    this.formedAt = state.reserve(size + this.chordAxes);
    this.secondNode = size - parts.layout.scalars.length;
    this.displacement = new Float64Array(this.secondNode + size);
    this.nodalForce = new Float64Array(this.displacement.length);
    this.stiffness = new Float64Array(this.displacement.length ** 2);
  }

  /** Finds the member's geometry and deformation. False if it has folded up. */
  locate(unknowns: Float64Array): boolean {
    this.connection.gather(unknowns, this.displacement);
    return this.transformation.deform(this.displacement, this.member.deformation);
  }

  /** Adds the member's resistance to `forces`. False if it cannot converge. */
  update(unknowns: Float64Array, forces: Float64Array): boolean {
    const { member, transformation, connection } = this;
    if (!this.locate(unknowns) || !member.update()) return false;
    transformation.resist(member.force, this.nodalForce);
    connection.scatter(this.nodalForce, forces);
    return true;
  }

  /** After `update`: whether the matrix has fallen behind. */
  hasChanged(): boolean {
    const { trial, formedAt, displacement } = this;
    const { tangent, force } = this.member;
    const size = force.length;
    for (let i = 0; i < size; i++) {
      const formed = trial[formedAt + i];
      if (Math.abs(tangent[i * size + i] - formed) > STIFFNESS_CHANGE * Math.abs(formed)) return true;
    }
    for (let axis = 0; axis < this.chordAxes; axis++) {
      const moved = displacement[this.secondNode + axis] - displacement[axis] - trial[formedAt + size + axis];
      if (Math.abs(moved) > CHORD_CHANGE * this.layout.length) return true;
    }
    return false;
  }

  /** After `update`: forms the matrix from this basic stiffness and the current forces and geometry. */
  formMatrix(basic: Float64Array): void {
    const { trial, formedAt, displacement } = this;
    const size = this.member.force.length;
    this.transformation.stiffen(this.member.force, basic, this.stiffness);
    this.connection.reduce(this.stiffness, trial, this.matrixAt);
    for (let i = 0; i < size; i++) trial[formedAt + i] = basic[i * size + i];
    for (let axis = 0; axis < this.chordAxes; axis++) {
      trial[formedAt + size + axis] = displacement[this.secondNode + axis] - displacement[axis];
    }
  }

  /** After `update`: the forces that the nodes exert on the member, less those of damping. */
  undampedNodalForce(): Float64Array {
    this.catchUp?.();
    this.member.publish?.();
    this.transformation.resist(this.interior.force, this.nodalForce);
    return this.nodalForce;
  }
}
