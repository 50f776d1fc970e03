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
  private readonly interior: Member;
  private readonly state: State;
  private readonly places: Int32Array;
  private readonly indexOfPlace: Int32Array;
  private readonly laws: (Law | undefined)[];
  /** Each spring's state. A pin has the first three slots of a law, and only ever changes its rotation. */
  private readonly offsets: Int32Array;
  private readonly condensation: Condensation;
  private readonly unbalance: Float64Array;
  private readonly correction: Float64Array;
  /** The state that the springs start each step from. */
  private origin: Float64Array;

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
    this.indexOfPlace = Int32Array.from(interior.force, (_, place) => this.places.indexOf(place));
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

  stiffnessUnder(axialForce: number, stiffness: Float64Array): number {
    const inner = this.interior.initialStiffness.slice();
    const ownModes = this.interior.stiffnessUnder?.(axialForce, inner) ?? 0;
    return ownModes + this.condenseElastic(inner, stiffness);
  }

  /**
   * Writes how far the spring at `place` stays on a straight line: its lowest and highest moment, then the direction
   * in which it must keep turning, or zero, and the rotation in that direction which it may reach.
   */
  straightReach(place: number, reach: Float64Array): void {
    const { trial } = this.state;
    const a = this.indexOfPlace[place];
    const law = a < 0 ? undefined : this.laws[a];
    reach[2] = 0;
    reach[3] = Infinity;
    if (law?.linearRange(trial, this.offsets[a], reach)) return;
    if (law?.loadingLimit?.(trial, this.offsets[a], reach)) {
      reach[2] = reach[0] < trial[this.offsets[a] + STRAIN] ? -1 : 1;
      reach[3] = reach[2] * reach[0];
    } else if (law) reach[3] = -Infinity;
    reach[0] = -Infinity;
    reach[1] = Infinity;
  }

  /**
   * Makes up for skipped updates, during which yielding springs turned on. `turns` holds, by basic freedom, each
   * one's direction and the rotation that it reached. The step then starts from `caughtUp`, which has the layout of the
   * state: the committed one stays as it is, so that a rejected step leaves no trace.
   */
  catchUp(turns: Float64Array, caughtUp: Float64Array): void {
    const { committed, trial } = this.state;
    for (let a = 0; a < this.places.length; a++) {
      const at = this.offsets[a];
      const direction = turns[2 * this.places[a]];
      const reached = turns[2 * this.places[a] + 1];
      const from = committed[at + STRAIN];
      trial[at + STRAIN] = caughtUp[at + STRAIN] = direction * (reached - from) > 0 ? reached : from;
      this.laws[a]?.update(committed, caughtUp, at);
    }
    this.origin = caughtUp;
  }

  private factorise(): number {
    const { condensation, offsets } = this;
    for (let a = 0; a < offsets.length; a++) condensation.springs[a] = this.state.trial[offsets[a] + TANGENT];
    return condensation.factorise(this.interior.tangent);
  }

  /** The frame's matrix cannot see a member buckle between its pins, and Newton's method is drawn to such a state. */
  private hasBuckled(): boolean {
    const modes = this.stiffnessUnder(this.interior.force[AXIAL], this.tangent);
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
    const tolerance = RELATIVE_TOLERANCE * rotations + (corrected ? ABSOLUTE_TOLERANCE : 0);
    for (let a = 0; a < places.length; a++) {
      if (!(Math.abs(this.unbalance[a]) <= tolerance * stiffness[places[a] * (deformation.length + 1)])) return false;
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
