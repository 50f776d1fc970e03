import { dot } from "../../numerics/dense.js";
import { searchLine } from "../../numerics/line-search.js";
import { type Law, STRAIN, STRESS, TANGENT } from "../laws/law.js";
import type { State } from "../state.js";
import { Condensation } from "./condensation.js";
import { AXIAL, type Member } from "./member.js";

/** A spring in series with one basic freedom of a member. Without a law it is a pin. */
export interface EndSpring {
  place: number;
  law?: Law;
}

const RELATIVE_TOLERANCE = 1e-10;
/** In radians; it keeps an unloaded member from chasing round-off. */
const ABSOLUTE_TOLERANCE = 1e-13;
/** Newton's method needs at most this many steps unless it is cycling between the branches of a law. */
const PLAIN_ITERATIONS = 4;
const MOST_ITERATIONS = 40;
/** For each basic freedom, its place in HINGE_PLACES. */
const HINGE_OF_PLACE = [-1, 0, 1, 3, 4, -1];

/** Whether a spring's unbalance, as a rotation of the interior, is negligible beside the member's `rotations`. */
export function isBalanced(unbalance: number, rotations: number, corrected: boolean): boolean {
  return Math.abs(unbalance) <= RELATIVE_TOLERANCE * rotations + (corrected ? ABSOLUTE_TOLERANCE : 0);
}

/**
 * An interior between end springs and pins. The springs' rotations are found inside the member and condensed out, so a
 * hinge adds no equation to the frame. This is the incremental secant force recovery of Wang and Liu (2008).
 */
export class EndSprings implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly spanMoments: Member["spanMoments"];
  readonly places: Int32Array;
  readonly laws: (Law | undefined)[];
  /** Each spring's state. A pin has the first three slots of a law, and only ever changes its rotation. */
  readonly offsets: Int32Array;
  /** The state that the springs start each step from: the committed one, unless a short cut has skipped updates. */
  origin: Float64Array;
  private readonly interior: Member;
  private readonly state: State;
  private readonly condensation: Condensation;
  private readonly unbalance: Float64Array;
  private readonly correction: Float64Array;

  constructor(interior: Member, springs: readonly EndSpring[], state: State) {
    const size = interior.force.length;
    this.interior = interior;
    this.state = state;
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.initialStiffness = new Float64Array(size * size);
    this.spanMoments = interior.spanMoments?.bind(interior);
    this.places = Int32Array.from(springs, ({ place }) => place);
    this.origin = state.committed;
    this.laws = springs.map(({ law }) => law);
    this.offsets = Int32Array.from(springs, ({ law }) => {
      const at = state.reserve(law?.stateSize ?? 3);
      law?.initialise(state.trial, at);
      return at;
    });
    this.condensation = new Condensation(this.places, size);
    this.unbalance = new Float64Array(springs.length);
    this.correction = new Float64Array(springs.length);
    this.condenseElastic(interior.initialStiffness, this.initialStiffness);
  }

  update(): boolean {
    const { interior, condensation, correction, offsets, places, force } = this;
    const { trial } = this.state;
    if (!this.evaluate()) return false;
    for (let iteration = 0; ; iteration++) {
      const buckled = this.factorise() > 0 && this.hasBuckled();
      if (this.balanced(iteration > 0)) {
        if (buckled) return false;
        break;
      }
      if (iteration === MOST_ITERATIONS) return false;
      condensation.solve(this.unbalance, correction);
      if (iteration < PLAIN_ITERATIONS && !buckled) {
        for (let a = 0; a < places.length; a++) trial[offsets[a] + STRAIN] += correction[a];
        if (!this.evaluate()) return false;
      } else if (!this.descend()) return false;
    }
    condensation.condense(interior.tangent, this.tangent);
    for (let i = 0; i < force.length; i++) force[i] = interior.force[i];
    for (let a = 0; a < places.length; a++) force[places[a]] = trial[offsets[a] + STRESS];
    return Number.isFinite(force[AXIAL] + this.tangent[AXIAL]);
  }

  /** Whole spring rotations, added to any of the interior's own hinges. A pin is no hinge. */
  hingeRotations(rotations: Float64Array): void {
    rotations.fill(0);
    this.interior.hingeRotations?.(rotations);
    this.places.forEach((place, a) => {
      if (this.laws[a]) rotations[HINGE_OF_PLACE[place]] += this.deformation[place] - this.interior.deformation[place];
    });
  }

  stiffnessUnder(axialForce: number, stiffness: Float64Array, deformation: Float64Array): number {
    const { interior, places, unbalance, correction } = this;
    const inner = interior.initialStiffness.slice();
    this.condenseElastic(inner, stiffness);
    places.forEach((place, a) => {
      unbalance[a] = dot(deformation, inner.subarray(place * deformation.length));
    });
    this.condensation.solve(unbalance, correction);
    const between = deformation.map((value, place) => value - (correction[places.indexOf(place)] ?? 0));
    const ownModes = interior.stiffnessUnder?.(axialForce, inner, between) ?? 0;
    return ownModes + this.condenseElastic(inner, stiffness);
  }

  private factorise(): number {
    const { condensation, offsets } = this;
    for (let a = 0; a < offsets.length; a++) condensation.springs[a] = this.state.trial[offsets[a] + TANGENT];
    return condensation.factorise(this.interior.tangent);
  }

  /** The frame's matrix cannot see a member buckle between its pins, and Newton's method is drawn to such a state. */
  private hasBuckled(): boolean {
    const modes = this.stiffnessUnder(this.interior.force[AXIAL], this.tangent, this.deformation);
    this.factorise();
    return modes > 0;
  }

  private condenseElastic(inner: Float64Array, condensed: Float64Array): number {
    this.condensation.springs.set(this.laws.map((law) => law?.initialTangent ?? 0));
    const unstableModes = this.condensation.factorise(inner);
    this.condensation.condense(inner, condensed);
    return unstableModes;
  }

  /** Updates the interior and the springs for the trial rotations, and finds what is out of balance between them. */
  private evaluate(): boolean {
    const { interior, deformation, places, offsets, laws } = this;
    const { trial } = this.state;
    const inner = interior.deformation;
    for (let i = 0; i < inner.length; i++) inner[i] = deformation[i];
    for (let a = 0; a < places.length; a++) inner[places[a]] -= trial[offsets[a] + STRAIN];
    if (!interior.update()) return false;
    for (let a = 0; a < places.length; a++) {
      laws[a]?.update(this.origin, trial, offsets[a]);
      this.unbalance[a] = interior.force[places[a]] - trial[offsets[a] + STRESS];
    }
    return true;
  }

  private balanced(corrected: boolean): boolean {
    const { places, deformation } = this;
    const stiffness = this.interior.initialStiffness;
    let rotations = 0;
    for (let a = 0; a < places.length; a++) {
      rotations += Math.abs(deformation[places[a]]) + Math.abs(this.state.trial[this.offsets[a] + STRAIN]);
    }
    for (let a = 0; a < places.length; a++) {
      const unbalance = this.unbalance[a] / stiffness[places[a] * (deformation.length + 1)];
      if (!isBalanced(unbalance, rotations, corrected)) return false;
    }
    return true;
  }

  /** Follows the correction, turned downhill in energy, as far as it helps. */
  private descend(): boolean {
    const { offsets, correction, unbalance } = this;
    const { trial } = this.state;
    const start = Array.from(offsets, (at) => trial[at + STRAIN]);
    const slope = dot(unbalance, correction);
    const sign = Math.sign(slope);
    let evaluated = false;
    searchLine((length) => {
      offsets.forEach((at, a) => {
        trial[at + STRAIN] = start[a] + sign * length * correction[a];
      });
      evaluated = this.evaluate();
      return evaluated ? sign * dot(unbalance, correction) : Number.NaN;
    }, Math.abs(slope));
    return evaluated;
  }
}
