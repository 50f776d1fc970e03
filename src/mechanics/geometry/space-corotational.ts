import { AXIAL, STRONG_I, STRONG_J, TWIST, WEAK_I, WEAK_J } from "../members/member.js";
import { CorotatedEnd } from "./corotated-end.js";
import { flexibleLength, localAxes } from "./local-axes.js";
import type { Placement, Transformation } from "./transformation.js";

// Scratch in the axes of the chord frame. Nine entries are a translation of the second node and the two ends' spins,
// or the force on the second node and the two ends' moments.
const force = new Float64Array(9);
const motion = new Float64Array(9);
const forceRate = new Float64Array(9);
const frameSpin = new Float64Array(3);
const relativeSpin = new Float64Array(3);
const deformationRate = new Float64Array(6);
const basicRate = new Float64Array(6);

/**
 * Exact finite motion in space (Battini and Pacoste 2002). The chord frame has x along the chord and y towards the
 * mean of the two ends' webs. Nodal moments are true moments about the global axes, and the stiffness is their rate
 * for a small spin of the nodes, which is exact at a committed state and off by half the step's rotation inside one.
 */
export class SpaceCorotational implements Transformation {
  private readonly axes: Float64Array;
  private readonly length: number;
  private readonly start: CorotatedEnd;
  private readonly end: CorotatedEnd;
  /** The chord frame's axes, row by row, in the undeformed local axes: small motions then lose no digits. */
  private readonly chord = new Float64Array(9);
  /** The same in global axes. */
  private readonly frame: Float64Array;
  private readonly inverseLength: Float64Array;

  constructor(placement: Placement) {
    this.axes = Float64Array.from(localAxes(placement).flat());
    this.frame = this.axes.slice();
    this.length = flexibleLength(placement);
    this.inverseLength = Float64Array.of(1 / this.length);
    this.start = new CorotatedEnd(placement.state, 3);
    this.end = new CorotatedEnd(placement.state, 9);
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { axes, length, start, end, chord: e, frame } = this;
    const dx = displacement[6] - displacement[0];
    const dy = displacement[7] - displacement[1];
    const dz = displacement[8] - displacement[2];
    const u = axes[0] * dx + axes[1] * dy + axes[2] * dz;
    const v = axes[3] * dx + axes[4] * dy + axes[5] * dz;
    const w = axes[6] * dx + axes[7] * dy + axes[8] * dz;
    const current = Math.sqrt((length + u) * (length + u) + v * v + w * w);
    if (!(current > 1e-6 * length)) return false;
    const inverse = 1 / current;
    this.inverseLength[0] = inverse;
    e[0] = (length + u) * inverse;
    e[1] = v * inverse;
    e[2] = w * inverse;

    start.turn(displacement, axes);
    end.turn(displacement, axes);
    const webX = start.triad[3] + end.triad[3];
    const webY = start.triad[4] + end.triad[4];
    const webZ = start.triad[5] + end.triad[5];
    const normalX = e[1] * webZ - e[2] * webY;
    const normalY = e[2] * webX - e[0] * webZ;
    const normalZ = e[0] * webY - e[1] * webX;
    const scale = 1 / Math.sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ);
    if (!(scale < 1e3)) return false;
    e[6] = normalX * scale;
    e[7] = normalY * scale;
    e[8] = normalZ * scale;
    e[3] = e[7] * e[2] - e[8] * e[1];
    e[4] = e[8] * e[0] - e[6] * e[2];
    e[5] = e[6] * e[1] - e[7] * e[0];
    if (!start.measure(e) || !end.measure(e)) return false;
    for (let row = 0; row < 9; row += 3) {
      for (let axis = 0; axis < 3; axis++) {
        frame[row + axis] = e[row] * axes[axis] + e[row + 1] * axes[3 + axis] + e[row + 2] * axes[6 + axis];
      }
    }
    deformation[AXIAL] = ((2 * length + u) * u + v * v + w * w) / (current + length);
    gatherRotations(start.rotation, end.rotation, deformation);
    return true;
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    this.findForce(basicForce);
    this.toNodes(force, nodalForce, 0, 1);
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    this.findForce(basicForce);
    for (let block = 0; block < 9; block += 3) {
      for (let axis = 0; axis < 3; axis++) {
        for (let i = 0; i < 9; i++) motion[i] = 0;
        for (let i = 0; i < 3; i++) motion[block + i] = this.frame[3 * i + axis];
        this.findDeformationRate();
        for (let i = 0; i < 6; i++) {
          let sum = 0;
          for (let j = 0; j < 6; j++) sum += basicTangent[6 * i + j] * deformationRate[j];
          basicRate[i] = sum;
        }
        this.findForceRate();
        this.toNodes(forceRate, stiffness, (block === 0 ? 6 : block === 3 ? 3 : 9) + axis, 12);
      }
    }
    for (let row = 0; row < 144; row += 12) {
      for (let axis = 0; axis < 3; axis++) stiffness[row + axis] = -stiffness[row + 6 + axis];
    }
  }

  /** Virtual work: the end moments act on each end's spin less that of the chord frame. */
  private findForce(basicForce: Float64Array): void {
    const { start, end } = this;
    scatterMoments(basicForce, start.basicMoment, end.basicMoment);
    start.resist();
    end.resist();
    const { moment: mi, web: qi } = start;
    const { moment: mj, web: qj } = end;
    const roll = (mi[0] + mj[0]) / (qi[1] + qj[1]);
    force[0] = basicForce[AXIAL];
    force[1] = -(mi[2] + mj[2]) * this.inverseLength[0];
    force[2] = (mi[1] + mj[1] + roll * (qi[0] + qj[0])) * this.inverseLength[0];
    force[3] = mi[0] - roll * qi[1];
    force[4] = mi[1] + roll * qi[0];
    force[5] = mi[2];
    force[6] = mj[0] - roll * qj[1];
    force[7] = mj[1] + roll * qj[0];
    force[8] = mj[2];
  }

  private findDeformationRate(): void {
    const { start, end } = this;
    const qi = start.web;
    const qj = end.web;
    frameSpin[1] = -motion[2] * this.inverseLength[0];
    frameSpin[2] = motion[1] * this.inverseLength[0];
    // The frame rolls so that the mean web stays in its x-y plane.
    const lift = qi[1] * motion[3] - qi[0] * motion[4] + qj[1] * motion[6] - qj[0] * motion[7];
    frameSpin[0] = (lift + (qi[0] + qj[0]) * frameSpin[1]) / (qi[1] + qj[1]);
    for (let i = 0; i < 3; i++) relativeSpin[i] = motion[3 + i] - frameSpin[i];
    start.spin(relativeSpin);
    for (let i = 0; i < 3; i++) relativeSpin[i] = motion[6 + i] - frameSpin[i];
    end.spin(relativeSpin);
    deformationRate[AXIAL] = motion[0];
    gatherRotations(start.rotationRate, end.rotationRate, deformationRate);
  }

  /** The derivative of `findForce`, line by line, and then the turning of the frame that it is written in. */
  private findForceRate(): void {
    const { start, end } = this;
    scatterMoments(basicRate, start.basicMomentRate, end.basicMomentRate);
    start.resistRate();
    end.resistRate();
    const { momentRate: dmi, web: qi, webRate: dqi } = start;
    const { momentRate: dmj, web: qj, webRate: dqj } = end;
    const roll = (start.moment[0] + end.moment[0]) / (qi[1] + qj[1]);
    const rollRate = (dmi[0] + dmj[0] - roll * (dqi[1] + dqj[1])) / (qi[1] + qj[1]);
    const rollingRate = rollRate * (qi[0] + qj[0]) + roll * (dqi[0] + dqj[0]);
    forceRate[0] = basicRate[AXIAL];
    forceRate[1] = -(dmi[2] + dmj[2] + force[1] * motion[0]) * this.inverseLength[0];
    forceRate[2] = (dmi[1] + dmj[1] + rollingRate - force[2] * motion[0]) * this.inverseLength[0];
    forceRate[3] = dmi[0] - rollRate * qi[1] - roll * dqi[1];
    forceRate[4] = dmi[1] + rollRate * qi[0] + roll * dqi[0];
    forceRate[5] = dmi[2];
    forceRate[6] = dmj[0] - rollRate * qj[1] - roll * dqj[1];
    forceRate[7] = dmj[1] + rollRate * qj[0] + roll * dqj[0];
    forceRate[8] = dmj[2];
    for (let i = 0; i < 9; i += 3) {
      forceRate[i] += frameSpin[1] * force[i + 2] - frameSpin[2] * force[i + 1];
      forceRate[i + 1] += frameSpin[2] * force[i] - frameSpin[0] * force[i + 2];
      forceRate[i + 2] += frameSpin[0] * force[i + 1] - frameSpin[1] * force[i];
    }
  }

  /** Writes twelve global values, `gap` apart. */
  private toNodes(local: Float64Array, nodal: Float64Array, first: number, gap: number): void {
    const { frame } = this;
    for (let axis = 0; axis < 3; axis++) {
      const x = frame[axis];
      const y = frame[3 + axis];
      const z = frame[6 + axis];
      const along = x * local[0] + y * local[1] + z * local[2];
      nodal[first + axis * gap] = -along;
      nodal[first + (3 + axis) * gap] = x * local[3] + y * local[4] + z * local[5];
      nodal[first + (6 + axis) * gap] = along;
      nodal[first + (9 + axis) * gap] = x * local[6] + y * local[7] + z * local[8];
    }
  }
}

function gatherRotations(start: Float64Array, end: Float64Array, basic: Float64Array): void {
  basic[STRONG_I] = start[2];
  basic[STRONG_J] = end[2];
  basic[WEAK_I] = start[1];
  basic[WEAK_J] = end[1];
  basic[TWIST] = end[0] - start[0];
}

function scatterMoments(basic: Float64Array, start: Float64Array, end: Float64Array): void {
  start[0] = -basic[TWIST];
  start[1] = basic[WEAK_I];
  start[2] = basic[STRONG_I];
  end[0] = basic[TWIST];
  end[1] = basic[WEAK_J];
  end[2] = basic[STRONG_J];
}
