import { localAxes } from "./local-axes.js";
import { Orientation } from "./orientation.js";
import type { GeometryKind, Placement, Transformation } from "./transformation.js";

/** A rigid offset from one node to its end of the flexible length. Vectors have three entries even in a plane. */
class Arm {
  private readonly translations: number;
  private readonly rotations: number;
  /** The places of the node's first translation and first rotation. */
  private readonly shift: number;
  private readonly turn: number;
  private readonly exact: boolean;
  private readonly orientation: Orientation | undefined;
  private readonly offset = new Float64Array(3);
  private readonly movement = new Float64Array(3);
  private readonly current = new Float64Array(3);
  /** d (end translation) / d (node rotation), three to a row. */
  private readonly lever = new Float64Array(9);
  /** Under P-Δ the arm leans like a stiff piece of the member: its moment is N times this times the rotation. */
  private readonly leaning = new Float64Array(9);
  private readonly leaningMoment = new Float64Array(3);

  constructor(kind: GeometryKind, placement: Placement, end: number, offset: readonly number[]) {
    const space = offset.length === 3;
    this.translations = offset.length;
    this.rotations = space ? 3 : 1;
    this.shift = end * (this.translations + this.rotations);
    this.turn = this.shift + this.translations;
    this.exact = kind === "corotational";
    this.orientation = this.exact && space ? new Orientation(placement.state, this.turn) : undefined;
    this.offset.set(offset);
    this.current.set(offset);
    this.findLever();
    if (kind !== "p-delta") return;
    const [x] = localAxes(placement);
    const reach = (end === 0 ? 1 : -1) * x.reduce((sum, value, axis) => sum + value * offset[axis], 0);
    for (let i = 0; i < this.rotations; i++) {
      for (let j = 0; j < this.rotations; j++) {
        this.leaning[3 * i + j] = reach * ((i === j ? 1 : 0) - (space ? x[i] * x[j] : 0));
      }
    }
  }

  /** Turns the node's translation into the end's, in place. */
  carry(displacement: Float64Array): void {
    const { translations, rotations, shift, turn, movement, offset } = this;
    if (this.exact) {
      this.rotate(displacement);
      for (let i = 0; i < 3; i++) this.current[i] = offset[i] + movement[i];
      this.findLever();
    } else {
      for (let i = 0; i < 3; i++) {
        movement[i] = this.leaningMoment[i] = 0;
        for (let r = 0; r < rotations; r++) {
          movement[i] += this.lever[3 * i + r] * displacement[turn + r];
          this.leaningMoment[i] += this.leaning[3 * i + r] * displacement[turn + r];
        }
      }
    }
    for (let t = 0; t < translations; t++) displacement[shift + t] += movement[t];
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    this.addMoment(nodalForce, 0, 1);
    for (let r = 0; r < this.rotations; r++) nodalForce[this.turn + r] += basicForce[0] * this.leaningMoment[r];
  }

  stiffen(basicForce: Float64Array, endForce: Float64Array, stiffness: Float64Array): void {
    const { translations, rotations, shift, turn, current } = this;
    const size = endForce.length;
    for (let row = 0; row < size; row++) this.addMoment(stiffness, row * size, 1);
    for (let column = 0; column < size; column++) this.addMoment(stiffness, column, size);
    // The end's force keeps its direction while the arm turns under it.
    let pull = 0;
    for (let t = 0; t < translations; t++) pull += current[t] * endForce[shift + t];
    for (let i = 0; i < rotations; i++) {
      for (let j = 0; j < rotations; j++) {
        const swing = (rotations === 3 ? current[i] * endForce[shift + j] : 0) - (i === j ? pull : 0);
        stiffness[(turn + i) * size + turn + j] += this.exact ? swing : basicForce[0] * this.leaning[3 * i + j];
      }
    }
  }

  private addMoment(values: Float64Array, first: number, gap: number): void {
    for (let r = 0; r < this.rotations; r++) {
      let moment = 0;
      for (let t = 0; t < this.translations; t++)
        moment += this.lever[3 * t + r] * values[first + (this.shift + t) * gap];
      values[first + (this.turn + r) * gap] += moment;
    }
  }

  private rotate(displacement: Float64Array): void {
    const { orientation, offset, movement } = this;
    if (orientation) {
      orientation.update(displacement);
      orientation.move(offset, movement);
      return;
    }
    const half = displacement[this.turn] / 2;
    const halfSin = Math.sin(half);
    const sin = 2 * halfSin * Math.cos(half);
    const drop = 2 * halfSin * halfSin;
    movement[0] = -drop * offset[0] - sin * offset[1];
    movement[1] = sin * offset[0] - drop * offset[1];
  }

  private findLever(): void {
    const { lever, current } = this;
    if (this.rotations === 1) {
      lever[0] = -current[1];
      lever[3] = current[0];
      return;
    }
    lever[1] = current[2];
    lever[2] = -current[1];
    lever[3] = -current[2];
    lever[5] = current[0];
    lever[6] = current[1];
    lever[7] = -current[0];
  }
}

/** Puts rigid offsets between the nodes and a transformation of the flexible length. */
export class RigidArms implements Transformation {
  private readonly flexible: Transformation;
  private readonly arms: Arm[];
  private readonly endDisplacement: Float64Array;
  private readonly endForce: Float64Array;

  constructor(kind: GeometryKind, placement: Placement, flexible: Transformation) {
    this.flexible = flexible;
    this.arms = (placement.offsets ?? []).flatMap((offset, end) =>
      offset.some((value) => value !== 0) ? [new Arm(kind, placement, end, offset)] : [],
    );
    this.endDisplacement = new Float64Array(placement.start.length === 2 ? 6 : 12);
    this.endForce = new Float64Array(this.endDisplacement.length);
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { arms, endDisplacement } = this;
    for (let i = 0; i < endDisplacement.length; i++) endDisplacement[i] = displacement[i];
    for (let i = 0; i < arms.length; i++) arms[i].carry(endDisplacement);
    return this.flexible.deform(endDisplacement, deformation);
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { arms } = this;
    this.flexible.resist(basicForce, nodalForce);
    for (let i = 0; i < arms.length; i++) arms[i].resist(basicForce, nodalForce);
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { arms, flexible, endForce } = this;
    flexible.resist(basicForce, endForce);
    flexible.stiffen(basicForce, basicTangent, stiffness);
    for (let i = 0; i < arms.length; i++) arms[i].stiffen(basicForce, endForce, stiffness);
  }
}
