import { BACKBONE, type Curve } from "./curve.js";
import {
  BREAK_DEFORMATION,
  BREAK_FORCE,
  ORIGIN_DEFORMATION,
  ORIGIN_FORCE,
  PEAK,
  TURN_DEFORMATION,
  TURN_FORCE,
  UNLOADING_SLOPE,
} from "./slots.js";

/** The way back to a side's peak, in the peak-oriented and pinching laws of Ibarra, Medina and Krawinkler (2005). */
export class Reloading {
  readonly pinches: boolean;
  private readonly pinchForce: number;
  private readonly pinchDeformation: number;

  constructor(pinchForce = 1, pinchDeformation = 1) {
    this.pinches = pinchForce < 1;
    this.pinchForce = pinchForce;
    this.pinchDeformation = pinchDeformation;
  }

  /** Chooses the points to pass on the way from a zero crossing. `curve` holds the backbone of `side`, 0 or 1. */
  plan(state: Float64Array, at: number, side: number, curve: Curve): void {
    const peak = state[at + PEAK + side];
    const piece = curve.pieceAt(state, at + PEAK + side);
    const peakForce = curve.intercept[piece] + curve.slope[piece] * peak;
    let from = state[at + ORIGIN_DEFORMATION];
    let fromForce = 0;
    if (this.pinches) {
      const x = (1 - this.pinchDeformation) * (peak - peakForce / state[at + UNLOADING_SLOPE]);
      const ahead = from < x && x < peak;
      if (ahead) {
        fromForce = (this.pinchForce * peakForce * (x - from)) / (peak - from);
        from = x;
      }
      state[at + BREAK_DEFORMATION] = x;
      state[at + BREAK_FORCE] = ahead ? fromForce : -1;
    }
    const turn = state[at + TURN_DEFORMATION + side];
    const turnForce = state[at + TURN_FORCE + side];
    const steeper = (turnForce - fromForce) * (peak - from) > (peakForce - fromForce) * (turn - from);
    if (!(from < turn && turn < peak && turnForce < peakForce && steeper)) state[at + TURN_FORCE + side] = 0;
  }

  /** Puts the pieces that lead to the peak in front of the backbone in `curve`, working back from the peak. */
  draw(state: Float64Array, at: number, side: number, curve: Curve): void {
    const { end, intercept, slope } = curve;
    const origin = state[at + ORIGIN_DEFORMATION];
    let x = state[at + PEAK + side];
    const piece = curve.pieceAt(state, at + PEAK + side);
    let force = intercept[piece] + slope[piece] * x;
    let first = BACKBONE;
    for (let point = 0; point < 3; point++) {
      let from = origin;
      let fromForce = state[at + ORIGIN_FORCE];
      if (point === 0) {
        from = state[at + TURN_DEFORMATION + side];
        fromForce = state[at + TURN_FORCE + side];
        if (fromForce === 0 || from <= origin) continue;
      } else if (point === 1) {
        if (!this.pinches) continue;
        from = state[at + BREAK_DEFORMATION];
        fromForce = state[at + BREAK_FORCE];
        if (fromForce < 0 || from <= origin) continue;
      }
      if (from >= x) continue;
      end[--first] = x;
      slope[first] = (force - fromForce) / (x - from);
      intercept[first] = force - slope[first] * x;
      x = from;
      force = fromForce;
    }
    // Before the origin, the unloading line that leads back to it must lie under the curve.
    end[--first] = x;
    slope[first] = 0;
    intercept[first] = force;
    curve.first = first;
  }
}
