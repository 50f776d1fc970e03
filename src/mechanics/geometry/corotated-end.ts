import type { State } from "../state.js";
import { Orientation } from "./orientation.js";

/**
 * One end of a corotational space member: its rotation θ from the chord frame, and the map T⁻¹(θ) from a small spin
 * to the change of θ (Battini and Pacoste 2002). T⁻¹ v = v − θ × v / 2 + c θ × (θ × v).
 */
export class CorotatedEnd {
  /** The end section's axes, row by row, in the member's undeformed axes. */
  readonly triad = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  // The rest is in the axes of the chord frame.
  readonly rotation = new Float64Array(3);
  readonly web = Float64Array.of(0, 1, 0);
  /** The moment that does work on θ. */
  readonly basicMoment = new Float64Array(3);
  /** The moment that does work on a spin. */
  readonly moment = new Float64Array(3);
  // Changes of those four along one direction of motion.
  readonly rotationRate = new Float64Array(3);
  readonly webRate = new Float64Array(3);
  readonly basicMomentRate = new Float64Array(3);
  readonly momentRate = new Float64Array(3);
  /** c, and dc/d|θ| over |θ|. */
  private readonly curl = Float64Array.of(1 / 12, 1 / 360);
  private readonly orientation: Orientation;

  constructor(state: State, firstRotation: number) {
    this.orientation = new Orientation(state, firstRotation);
  }

  /** Finds `triad`. `axes` are the undeformed local axes, row by row. */
  turn(displacement: Float64Array, axes: Float64Array): void {
    this.orientation.update(displacement);
    const { triad } = this;
    const { quaternion: q } = this.orientation;
    const w = q[0];
    const x = axes[0] * q[1] + axes[1] * q[2] + axes[2] * q[3];
    const y = axes[3] * q[1] + axes[4] * q[2] + axes[5] * q[3];
    const z = axes[6] * q[1] + axes[7] * q[2] + axes[8] * q[3];
    triad[0] = 1 - 2 * (y * y + z * z);
    triad[1] = 2 * (x * y + w * z);
    triad[2] = 2 * (x * z - w * y);
    triad[3] = 2 * (x * y - w * z);
    triad[4] = 1 - 2 * (x * x + z * z);
    triad[5] = 2 * (y * z + w * x);
    triad[6] = 2 * (x * z + w * y);
    triad[7] = 2 * (y * z - w * x);
    triad[8] = 1 - 2 * (x * x + y * y);
  }

  /** Finds `rotation` and `web` from the chord frame's axes. False near half a turn, where θ has no one value. */
  measure(chord: Float64Array): boolean {
    const { triad, rotation, web, curl } = this;
    web[0] = rowProduct(chord, 0, triad, 3);
    web[1] = rowProduct(chord, 3, triad, 3);
    web[2] = rowProduct(chord, 6, triad, 3);
    const x = (web[2] - rowProduct(chord, 3, triad, 6)) / 2;
    const y = (rowProduct(chord, 0, triad, 6) - rowProduct(chord, 6, triad, 0)) / 2;
    const z = (rowProduct(chord, 3, triad, 0) - web[0]) / 2;
    const cos = (rowProduct(chord, 0, triad, 0) + web[1] + rowProduct(chord, 6, triad, 6) - 1) / 2;
    if (!(cos > -0.99)) return false;
    const sinSquared = x * x + y * y + z * z;
    let scale: number;
    if (sinSquared < 1e-3 && cos > 0) {
      const s = sinSquared;
      scale = 1 + s * (1 / 6 + s * (3 / 40 + s * (5 / 112 + s * (35 / 1152))));
      const t = s * scale * scale;
      curl[0] = 1 / 12 + t * (1 / 720 + t * (1 / 30240 + t / 1209600));
      curl[1] = 1 / 360 + t * (1 / 7560 + t / 201600);
    } else {
      const sin = Math.sqrt(sinSquared);
      const angle = Math.atan2(sin, cos);
      const t = angle * angle;
      const cotangent = (angle * (1 + cos)) / (2 * sin);
      scale = angle / sin;
      curl[0] = (1 - cotangent) / t;
      curl[1] = (1 / 4 - curl[0] * (2 + cotangent)) / t;
    }
    rotation[0] = scale * x;
    rotation[1] = scale * y;
    rotation[2] = scale * z;
    return true;
  }

  /** Finds `moment` from `basicMoment`. */
  resist(): void {
    this.map(this.basicMoment, 1, this.moment);
  }

  /** Finds `rotationRate` and `webRate` for a spin of this end relative to the chord frame. */
  spin(relative: Float64Array): void {
    const { web, webRate } = this;
    this.map(relative, -1, this.rotationRate);
    webRate[0] = relative[1] * web[2] - relative[2] * web[1];
    webRate[1] = relative[2] * web[0] - relative[0] * web[2];
  }

  /** Finds `momentRate` from `basicMomentRate` and `rotationRate`. */
  resistRate(): void {
    const { rotation: a, rotationRate: d, basicMoment: m, momentRate, curl } = this;
    this.map(this.basicMomentRate, 1, momentRate);
    const am = rowProduct(a, 0, m, 0);
    const ad = rowProduct(a, 0, d, 0);
    const alongA = curl[0] * rowProduct(d, 0, m, 0) + curl[1] * ad * am;
    const alongD = curl[0] * am;
    const alongM = -ad * (2 * curl[0] + curl[1] * rowProduct(a, 0, a, 0));
    momentRate[0] += (d[1] * m[2] - d[2] * m[1]) / 2 + alongA * a[0] + alongD * d[0] + alongM * m[0];
    momentRate[1] += (d[2] * m[0] - d[0] * m[2]) / 2 + alongA * a[1] + alongD * d[1] + alongM * m[1];
    momentRate[2] += (d[0] * m[1] - d[1] * m[0]) / 2 + alongA * a[2] + alongD * d[2] + alongM * m[2];
  }

  /** T⁻¹ v for `sign` −1, and its transpose for +1. */
  private map(v: Float64Array, sign: number, out: Float64Array): void {
    const { rotation: a } = this;
    const c = this.curl[0];
    const half = sign / 2;
    const x = a[1] * v[2] - a[2] * v[1];
    const y = a[2] * v[0] - a[0] * v[2];
    const z = a[0] * v[1] - a[1] * v[0];
    out[0] = v[0] + half * x + c * (a[1] * z - a[2] * y);
    out[1] = v[1] + half * y + c * (a[2] * x - a[0] * z);
    out[2] = v[2] + half * z + c * (a[0] * y - a[1] * x);
  }
}

function rowProduct(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}
