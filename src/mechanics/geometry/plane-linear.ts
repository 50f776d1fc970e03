import { flexibleLength, localAxes } from "./local-axes.js";
import { planeStiffness } from "./plane-stiffness.js";
import type { Placement, Transformation } from "./transformation.js";

// Places in `chord`; `planeStiffness` reads the first five.
const COS = 0;
const SIN = 1;
const INVERSE_LENGTH = 2;
const SWAY = 3;
/** 1 with P-Δ, 0 without. */
const P_DELTA = 5;
const ROTATION = 6;

/** Small displacements in a plane, with or without the chord term N/L. */
export class PlaneLinear implements Transformation {
  private readonly chord: Float64Array;

  constructor(placement: Placement, pDelta: boolean) {
    const [[cos, sin]] = localAxes(placement);
    this.chord = Float64Array.of(cos, sin, 1 / flexibleLength(placement), 0, 0, pDelta ? 1 : 0, 0);
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { chord } = this;
    const dx = displacement[3] - displacement[0];
    const dy = displacement[4] - displacement[1];
    const rotation = (chord[COS] * dy - chord[SIN] * dx) * chord[INVERSE_LENGTH];
    chord[ROTATION] = rotation;
    deformation[0] = chord[COS] * dx + chord[SIN] * dy;
    deformation[1] = displacement[2] - rotation;
    deformation[2] = displacement[5] - rotation;
    return true;
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { chord } = this;
    const axial = basicForce[0];
    const across = chord[P_DELTA] * axial * chord[ROTATION] - (basicForce[1] + basicForce[2]) * chord[INVERSE_LENGTH];
    const fx = chord[COS] * axial - chord[SIN] * across;
    const fy = chord[SIN] * axial + chord[COS] * across;
    nodalForce[0] = -fx;
    nodalForce[1] = -fy;
    nodalForce[2] = basicForce[1];
    nodalForce[3] = fx;
    nodalForce[4] = fy;
    nodalForce[5] = basicForce[2];
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { chord } = this;
    chord[SWAY] = chord[P_DELTA] * basicForce[0] * chord[INVERSE_LENGTH];
    planeStiffness(chord, basicTangent, stiffness);
  }
}
