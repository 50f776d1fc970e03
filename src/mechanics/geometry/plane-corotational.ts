import { flexibleLength } from "./local-axes.js";
import { planeStiffness } from "./plane-stiffness.js";
import type { Placement, Transformation } from "./transformation.js";

const TURN = 2 * Math.PI;
// Places in `chord`, as `planeStiffness` reads them.
const COS = 0;
const SIN = 1;
const INVERSE_LENGTH = 2;
const SWAY = 3;
const SHEAR = 4;

/** Exact motion of the chord in a plane (Crisfield 1991), through any number of turns. */
export class PlaneCorotational implements Transformation {
  private readonly spanX: number;
  private readonly spanY: number;
  private readonly length: number;
  private readonly chord: Float64Array;

  constructor(placement: Placement) {
    this.spanX = placement.end[0] - placement.start[0];
    this.spanY = placement.end[1] - placement.start[1];
    this.length = flexibleLength(placement);
    this.chord = Float64Array.of(this.spanX / this.length, this.spanY / this.length, 1 / this.length, 0, 0);
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { spanX, spanY, length, chord } = this;
    const dx = displacement[3] - displacement[0];
    const dy = displacement[4] - displacement[1];
    const x = spanX + dx;
    const y = spanY + dy;
    const current = Math.sqrt(x * x + y * y);
    if (!(current > 1e-6 * length)) return false;
    const inverse = 1 / current;
    chord[COS] = x * inverse;
    chord[SIN] = y * inverse;
    chord[INVERSE_LENGTH] = inverse;

    const across = spanX * dy - spanY * dx;
    const along = spanX * x + spanY * y;
    let rotation: number;
    if (16 * Math.abs(across) < along) {
      // The series is exact to round-off here, and several times quicker than atan2.
      const t = across / along;
      const z = t * t;
      rotation = t - t * z * (1 / 3 - z * (1 / 5 - z * (1 / 7 - z * (1 / 9 - z * (1 / 11 - z * (1 / 13))))));
    } else {
      rotation = Math.atan2(across, along);
    }
    // The chord has made as many whole turns as its nodes.
    const lead = 0.5 * (displacement[2] + displacement[5]) - rotation;
    if (Math.abs(lead) > Math.PI) rotation += TURN * Math.round(lead / TURN);

    // The difference of the squared lengths keeps the digits that current − length would lose.
    deformation[0] = ((spanX + x) * dx + (spanY + y) * dy) / (current + length);
    deformation[1] = displacement[2] - rotation;
    deformation[2] = displacement[5] - rotation;
    return true;
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { chord } = this;
    const shear = (basicForce[1] + basicForce[2]) * chord[INVERSE_LENGTH];
    const fx = chord[COS] * basicForce[0] + chord[SIN] * shear;
    const fy = chord[SIN] * basicForce[0] - chord[COS] * shear;
    nodalForce[0] = -fx;
    nodalForce[1] = -fy;
    nodalForce[2] = basicForce[1];
    nodalForce[3] = fx;
    nodalForce[4] = fy;
    nodalForce[5] = basicForce[2];
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { chord } = this;
    const inverse = chord[INVERSE_LENGTH];
    chord[SWAY] = basicForce[0] * inverse;
    chord[SHEAR] = (basicForce[1] + basicForce[2]) * inverse * inverse;
    planeStiffness(chord, basicTangent, stiffness);
  }
}
