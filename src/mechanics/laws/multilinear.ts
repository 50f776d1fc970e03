import { type MultilinearLaw, stiffnessOf, strengthOf } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The slip of each component. */
const SLIPS = 3;

/**
 * A polygonal backbone with kinematic hardening by Masing's rule, as elastic-plastic components in parallel
 * (Iwan 1966). Where the backbone stiffens, as after a yield plateau, a component has a negative slope.
 */
export class Multilinear implements Law {
  readonly stateSize: number;
  readonly initialTangent: number;
  /** The strain at which each component slips, in rising order, and the slope that the backbone loses there. */
  readonly limits: Float64Array;
  readonly slopes: Float64Array;

  constructor(definition: MultilinearLaw) {
    this.initialTangent = stiffnessOf(definition);
    const strength = strengthOf(definition);
    const corners = [[0, 0], [strength / this.initialTangent, strength], ...definition.points];
    const slopeAfter = (i: number): number =>
      i + 1 < corners.length ? (corners[i + 1][1] - corners[i][1]) / (corners[i + 1][0] - corners[i][0]) : 0;
    this.limits = Float64Array.from(corners.slice(1), ([strain]) => strain);
    this.slopes = this.limits.map((_, i) => slopeAfter(i) - slopeAfter(i + 1));
    this.stateSize = SLIPS + this.limits.length;
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const strain = trial[at + STRAIN];
    if (strain === committed[at + STRAIN]) return;
    const { limits, slopes } = this;
    let stress = 0;
    let tangent = this.initialTangent;
    for (let i = 0; i < limits.length; i++) {
      let stretch = strain - committed[at + SLIPS + i];
      if (Math.abs(stretch) > limits[i]) {
        stretch = stretch > 0 ? limits[i] : -limits[i];
        trial[at + SLIPS + i] = strain - stretch;
        tangent -= slopes[i];
      }
      stress += slopes[i] * stretch;
    }
    trial[at + STRESS] = stress;
    trial[at + TANGENT] = tangent;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    const { initialTangent, limits } = this;
    if (state[at + TANGENT] !== initialTangent) return false;
    // The first component's range lies inside every other's.
    const centre = state[at + STRESS] - initialTangent * (state[at + STRAIN] - state[at + SLIPS]);
    range[0] = centre - initialTangent * limits[0];
    range[1] = centre + initialTangent * limits[0];
    return true;
  }

  loadingLimit(state: Float64Array, at: number, limit: Float64Array): boolean {
    if (state[at + TANGENT] === this.initialTangent) return false;
    const { limits } = this;
    const sign = state[at + STRAIN] > state[at + SLIPS] ? 1 : -1;
    let end = Infinity;
    let tangent = 0;
    for (let i = 1; i < limits.length; i++) {
      const slipsAt = sign * state[at + SLIPS + i] + limits[i];
      if (slipsAt - sign * state[at + STRAIN] < 1e-9 * limits[i]) continue;
      end = Math.min(end, slipsAt);
      tangent += this.slopes[i];
    }
    limit[0] = sign * end;
    // Right on a corner, the stored tangent is that of the piece behind.
    return Math.abs(tangent - state[at + TANGENT]) < 1e-12 * this.initialTangent;
  }
}
