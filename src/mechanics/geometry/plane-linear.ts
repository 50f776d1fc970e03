import { flexibleLength, localAxes } from "./local-axes.js";
import { planeStiffness } from "./plane-stiffness.js";
import type { Placement, Transformation } from "./transformation.js";

/** Small displacements in a plane, with or without the chord term N/L. */
export class PlaneLinear implements Transformation {
  private readonly cos: number;
  private readonly sin: number;
  private readonly inverseLength: number;
  /** 1 with P-Δ, 0 without. */
  private readonly pDelta: number;
  private readonly chordRotation = new Float64Array(1);

  constructor(placement: Placement, pDelta: boolean) {
    [[this.cos, this.sin]] = localAxes(placement);
    this.inverseLength = 1 / flexibleLength(placement);
    this.pDelta = pDelta ? 1 : 0;
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { cos, sin } = this;
    const dx = displacement[3] - displacement[0];
    const dy = displacement[4] - displacement[1];
    const rotation = (cos * dy - sin * dx) * this.inverseLength;
    this.chordRotation[0] = rotation;
    deformation[0] = cos * dx + sin * dy;
    deformation[1] = displacement[2] - rotation;
    deformation[2] = displacement[5] - rotation;
    return true;
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { cos, sin } = this;
    const axial = basicForce[0];
    const across = this.pDelta * axial * this.chordRotation[0] - (basicForce[1] + basicForce[2]) * this.inverseLength;
    const fx = cos * axial - sin * across;
    const fy = sin * axial + cos * across;
    nodalForce[0] = -fx;
    nodalForce[1] = -fy;
    nodalForce[2] = basicForce[1];
    nodalForce[3] = fx;
    nodalForce[4] = fy;
    nodalForce[5] = basicForce[2];
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { cos, sin, inverseLength } = this;
    planeStiffness(cos, sin, inverseLength, basicTangent, this.pDelta * basicForce[0] * inverseLength, 0, stiffness);
  }
}
