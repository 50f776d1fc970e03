import { type ImkLambdas, type ImkLaw, stiffnessOf, strengthOf } from "../definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "../law.js";
import { Backbone } from "./backbone.js";
import { Curve, LAST } from "./curve.js";
import { Reloading } from "./reloading.js";
import {
  BILINEAR_SLOTS,
  DISSIPATED,
  EXCURSION,
  LOST,
  ON_CURVE,
  ORIGIN_DEFORMATION,
  ORIGIN_FORCE,
  PEAK,
  PEAK_ORIENTED_SLOTS,
  PINCHING_SLOTS,
  POST_CAP,
  SIDE,
  STRENGTH,
  TURN_DEFORMATION,
  TURN_FORCE,
  UNLOADING_SLOPE,
} from "./slots.js";

const curve = new Curve();
/** Where the step has got to, and where it ends, in the axes of the side that it heads for. */
const cursor = new Float64Array(3);
const X = 0;
const FORCE = 1;
const TARGET = 2;

/**
 * The deteriorating laws of Ibarra, Medina and Krawinkler (2005). A step is split at every corner and at the zero
 * crossing, and its work is integrated exactly, so the result does not depend on the size of the steps.
 */
export class Imk implements Law {
  readonly stateSize: number;
  readonly initialTangent: number;
  private readonly backbones: readonly [Backbone, Backbone];
  /** Absent from the bilinear law, which reloads along its unloading line. */
  private readonly reloading: Reloading | undefined;
  /** The energy capacities Et; Infinity where a mode is off. */
  private readonly capacity: Required<ImkLambdas>;
  private readonly deteriorates: boolean;
  private readonly lowestSlope: number;

  constructor(definition: ImkLaw) {
    this.initialTangent = stiffnessOf(definition);
    this.backbones = [new Backbone(definition, false), new Backbone(definition, true)];
    this.reloading =
      definition.type === "imk-pinching"
        ? new Reloading(definition.pinchForce, definition.pinchDeformation)
        : definition.type === "imk-peak-oriented"
          ? new Reloading()
          : undefined;
    this.stateSize = !this.reloading ? BILINEAR_SLOTS : this.reloading.pinches ? PINCHING_SLOTS : PEAK_ORIENTED_SLOTS;
    const { lambda = 0 } = definition;
    const energy = (mode: keyof ImkLambdas): number =>
      ((typeof lambda === "number" ? lambda : lambda[mode]) || Infinity) * strengthOf(definition);
    this.capacity = {
      strength: energy("strength"),
      postCap: energy("postCap"),
      unloading: energy("unloading"),
      reloading: this.reloading ? energy("reloading") : Infinity,
    };
    this.deteriorates = Math.min(...Object.values(this.capacity)) < Infinity;
    const hardening = Math.max(...this.backbones.map((backbone) => backbone.hardeningSlope));
    this.lowestSlope = Math.min(this.initialTangent, Math.max(hardening, 1e-3 * this.initialTangent));
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = state[at + UNLOADING_SLOPE] = this.initialTangent;
    for (let side = 0; side < 2; side++) {
      state[at + STRENGTH + side] = state[at + POST_CAP + side] = 1;
      if (this.reloading) state[at + PEAK + side] = this.backbones[side].yieldDeformation;
    }
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const step = trial[at + STRAIN] - committed[at + STRAIN];
    if (step === 0) return;
    const sign = step > 0 ? 1 : -1;
    const side = step > 0 ? 0 : 1;
    cursor[X] = sign * committed[at + STRAIN];
    cursor[FORCE] = sign * committed[at + STRESS];
    cursor[TARGET] = sign * trial[at + STRAIN];

    if (trial[at + SIDE] === -sign) {
      if (trial[at + ON_CURVE] === 1) this.leaveCurve(trial, at, 1 - side);
      const slope = trial[at + UNLOADING_SLOPE];
      const force = cursor[FORCE] + slope * (cursor[TARGET] - cursor[X]);
      if (force <= 0) {
        trial[at + STRESS] = sign * force;
        trial[at + TANGENT] = slope;
        return;
      }
      cursor[X] -= cursor[FORCE] / slope;
      cursor[FORCE] = 0;
      trial[at + SIDE] = sign;
      this.crossZero(trial, at, side);
    }
    this.load(trial, at, side);
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    if (state[at + ON_CURVE] === 1) return false;
    const slope = state[at + UNLOADING_SLOPE];
    const stopsAtZero = this.reloading !== undefined || state[at + EXCURSION] !== 0;
    for (let side = 0; side < 2; side++) {
      const sign = 1 - 2 * side;
      if (stopsAtZero && state[at + SIDE] === -sign) {
        range[1 - side] = 0;
        continue;
      }
      this.draw(state, at, side);
      const x = sign * state[at + STRAIN];
      const atZero = sign * state[at + STRESS] - slope * x;
      let meets = this.backbones[side].ultimate;
      for (let piece = curve.first, from = x; piece <= LAST && from < meets; piece++) {
        const to = curve.end[piece];
        if (to <= from) continue;
        const closing = slope - curve.slope[piece];
        const gap = curve.intercept[piece] - atZero;
        if (closing > 0 && gap < closing * to) meets = Math.min(meets, Math.max(from, gap / closing));
        from = to;
      }
      range[1 - side] = sign * (atZero + slope * Math.max(x, meets));
    }
    return true;
  }

  loadingLimit(state: Float64Array, at: number, limit: Float64Array): boolean {
    if (state[at + ON_CURVE] !== 1) return false;
    const sign = state[at + SIDE];
    const side = sign > 0 ? 0 : 1;
    this.draw(state, at, side);
    cursor[X] = sign * state[at + STRAIN];
    const piece = curve.pieceAt(cursor, X);
    const lost = state[at + STRENGTH + side] === LOST;
    limit[0] = sign * (lost ? Infinity : Math.min(curve.end[piece], this.backbones[side].ultimate));
    // Right on a corner, the stored tangent is that of the piece behind.
    return curve.slope[piece] === state[at + TANGENT];
  }

  private draw(state: Float64Array, at: number, side: number): void {
    this.backbones[side].draw(state, at + side, curve);
    if (state[at + SIDE] !== 0 && state[at + STRENGTH + side] !== LOST) this.reloading?.draw(state, at, side, curve);
  }

  /** Follows the unloading line until it meets the loading curve, and then the curve. */
  private load(state: Float64Array, at: number, side: number): void {
    this.draw(state, at, side);
    const sign = 1 - 2 * side;
    const elastic = state[at + UNLOADING_SLOPE];
    const { ultimate } = this.backbones[side];
    const target = Math.min(cursor[TARGET], ultimate);
    let x = cursor[X];
    let force = cursor[FORCE];
    let tangent = elastic;
    let onCurve = false;
    let dissipated = 0;
    for (let piece = curve.first; x < target && piece <= LAST; piece++) {
      const to = Math.min(curve.end[piece], target);
      if (to <= x) continue;
      const slope = curve.slope[piece];
      const bound = curve.intercept[piece] + slope * to;
      const excess = force + elastic * (to - x) - bound;
      onCurve = excess > 0 && slope < elastic;
      if (onCurve) {
        const along = Math.min(to - x, excess / (elastic - slope));
        dissipated += (bound - 0.5 * slope * along) * along * (1 - slope / elastic);
      }
      force = onCurve ? bound : bound + excess;
      tangent = onCurve ? slope : elastic;
      x = to;
    }
    if (cursor[TARGET] > ultimate) {
      dissipated += (force * force) / (2 * elastic);
      state[at + STRENGTH + side] = LOST;
      force = tangent = 0;
      onCurve = true;
    }
    state[at + STRESS] = sign * force;
    state[at + TANGENT] = tangent;
    state[at + ON_CURVE] = onCurve ? 1 : 0;
    if (!onCurve) return;
    state[at + SIDE] = sign;
    state[at + DISSIPATED] += dissipated;
    if (this.deteriorates) state[at + EXCURSION] += dissipated;
    if (this.reloading && x > state[at + PEAK + side]) state[at + PEAK + side] = x;
  }

  private leaveCurve(state: Float64Array, at: number, side: number): void {
    state[at + ON_CURVE] = 0;
    if (this.reloading) {
      state[at + TURN_DEFORMATION + side] = state[at + ORIGIN_DEFORMATION] = -cursor[X];
      state[at + TURN_FORCE + side] = state[at + ORIGIN_FORCE] = -cursor[FORCE];
    }
    const excursion = state[at + EXCURSION];
    const remaining = this.capacity.unloading - state[at + DISSIPATED];
    if (excursion <= 0 || remaining === Infinity) return;
    const slope = state[at + UNLOADING_SLOPE];
    const recoverable = (cursor[FORCE] * cursor[FORCE]) / (2 * slope);
    // A softer line than this would give back more energy than the excursion took.
    const lowest = Math.max((slope * recoverable) / (recoverable + excursion), this.lowestSlope);
    const softer = Math.max(remaining > excursion ? slope * (1 - excursion / remaining) : 0, lowest);
    const regained = recoverable * (slope / softer - 1);
    state[at + UNLOADING_SLOPE] = softer;
    state[at + DISSIPATED] -= regained;
    state[at + EXCURSION] -= regained;
  }

  private crossZero(state: Float64Array, at: number, side: number): void {
    const { strength, postCap, unloading, reloading } = this.capacity;
    const excursion = state[at + EXCURSION];
    const dissipated = state[at + DISSIPATED];
    state[at + EXCURSION] = 0;
    if (excursion > 0 && excursion >= Math.min(strength, postCap, unloading, reloading) - dissipated) {
      state[at + STRENGTH] = state[at + STRENGTH + 1] = LOST;
    } else if (excursion > 0 && state[at + STRENGTH + side] !== LOST) {
      state[at + STRENGTH + side] *= 1 - excursion / (strength - dissipated);
      state[at + POST_CAP + side] *= 1 - excursion / (postCap - dissipated);
      if (this.reloading) state[at + PEAK + side] *= 1 + excursion / (reloading - dissipated);
    }
    if (!this.reloading) return;
    state[at + ORIGIN_DEFORMATION] = cursor[X];
    state[at + ORIGIN_FORCE] = 0;
    this.backbones[side].draw(state, at + side, curve);
    this.reloading.plan(state, at, side, curve);
  }
}
