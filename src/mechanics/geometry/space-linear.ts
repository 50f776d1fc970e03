import { AXIAL, STRONG_I, STRONG_J, TWIST, WEAK_I, WEAK_J } from "../members/member.js";
import { flexibleLength, localAxes } from "./local-axes.js";
import type { Placement, Transformation } from "./transformation.js";

// Places in `frame`, after the nine entries of the local axes.
const INVERSE_LENGTH = 9;
const P_DELTA = 10;
const SLOPE_Y = 11;
const SLOPE_Z = 12;

// Scratch that no call leaves anything in, shared so that it stays in the cache.
const halfway = new Float64Array(72);

/** Small displacements in space, with or without the chord term N/L. */
export class SpaceLinear implements Transformation {
  private readonly frame = new Float64Array(13);

  constructor(placement: Placement, pDelta: boolean) {
    this.frame.set([...localAxes(placement).flat(), 1 / flexibleLength(placement), pDelta ? 1 : 0]);
  }

  deform(u: Float64Array, deformation: Float64Array): boolean {
    const { frame: f } = this;
    const dx = u[6] - u[0];
    const dy = u[7] - u[1];
    const dz = u[8] - u[2];
    const slopeY = (f[3] * dx + f[4] * dy + f[5] * dz) * f[INVERSE_LENGTH];
    const slopeZ = (f[6] * dx + f[7] * dy + f[8] * dz) * f[INVERSE_LENGTH];
    const axial = f[0] * dx + f[1] * dy + f[2] * dz;
    const strongI = f[6] * u[3] + f[7] * u[4] + f[8] * u[5] - slopeY;
    const strongJ = f[6] * u[9] + f[7] * u[10] + f[8] * u[11] - slopeY;
    const weakI = f[3] * u[3] + f[4] * u[4] + f[5] * u[5] + slopeZ;
    const weakJ = f[3] * u[9] + f[4] * u[10] + f[5] * u[11] + slopeZ;
    const twist = f[0] * (u[9] - u[3]) + f[1] * (u[10] - u[4]) + f[2] * (u[11] - u[5]);
    f[SLOPE_Y] = slopeY;
    f[SLOPE_Z] = slopeZ;
    // Literal places: an imported constant costs a load and a check on this hottest of paths.
    deformation[0] = axial;
    deformation[1] = strongI;
    deformation[2] = strongJ;
    deformation[3] = weakI;
    deformation[4] = weakJ;
    deformation[5] = twist;
    return true;
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { frame: f } = this;
    const axial = basicForce[0];
    const strongI = basicForce[1];
    const strongJ = basicForce[2];
    const weakI = basicForce[3];
    const weakJ = basicForce[4];
    const torque = basicForce[5];
    const leaning = f[P_DELTA] * axial;
    const shearY = leaning * f[SLOPE_Y] - (strongI + strongJ) * f[INVERSE_LENGTH];
    const shearZ = leaning * f[SLOPE_Z] + (weakI + weakJ) * f[INVERSE_LENGTH];
    for (let axis = 0; axis < 3; axis++) {
      const x = f[axis];
      const y = f[3 + axis];
      const z = f[6 + axis];
      const force = x * axial + y * shearY + z * shearZ;
      nodalForce[axis] = -force;
      nodalForce[3 + axis] = y * weakI + z * strongI - x * torque;
      nodalForce[6 + axis] = force;
      nodalForce[9 + axis] = y * weakJ + z * strongJ + x * torque;
    }
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { frame: f } = this;
    for (let row = 0; row < 6; row++) this.spread(basicTangent, 6 * row, 1, halfway, 12 * row, 1);
    for (let column = 0; column < 12; column++) this.spread(halfway, column, 12, stiffness, column, 12);
    const sway = f[P_DELTA] * basicForce[AXIAL] * f[INVERSE_LENGTH];
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        const term = sway * (f[3 + i] * f[3 + j] + f[6 + i] * f[6 + j]);
        stiffness[12 * i + j] += term;
        stiffness[12 * i + j + 6] -= term;
        stiffness[12 * i + j + 72] -= term;
        stiffness[12 * i + j + 78] += term;
      }
    }
  }

  /** First-order statics from six basic values to twelve nodal ones, along a row or a column of a matrix. */
  private spread(basic: Float64Array, from: number, step: number, nodal: Float64Array, to: number, gap: number): void {
    const { frame: f } = this;
    const axial = basic[from];
    const strongI = basic[from + STRONG_I * step];
    const strongJ = basic[from + STRONG_J * step];
    const weakI = basic[from + WEAK_I * step];
    const weakJ = basic[from + WEAK_J * step];
    const torque = basic[from + TWIST * step];
    const shearY = -(strongI + strongJ) * f[INVERSE_LENGTH];
    const shearZ = (weakI + weakJ) * f[INVERSE_LENGTH];
    for (let axis = 0; axis < 3; axis++) {
      const x = f[axis];
      const y = f[3 + axis];
      const z = f[6 + axis];
      const force = x * axial + y * shearY + z * shearZ;
      nodal[to + axis * gap] = -force;
      nodal[to + (3 + axis) * gap] = y * weakI + z * strongI - x * torque;
      nodal[to + (6 + axis) * gap] = force;
      nodal[to + (9 + axis) * gap] = y * weakJ + z * strongJ + x * torque;
    }
  }
}
