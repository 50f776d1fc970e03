import { type Law, STRAIN, STRESS, TANGENT } from "../mechanics/laws/law.js";
import { EndSprings, isBalanced } from "../mechanics/members/end-springs.js";
import { AXIAL, STRONG_I } from "../mechanics/members/member.js";
import { RATE_FACTOR, RETARDATION } from "../mechanics/members/viscous.js";
import type { State } from "../mechanics/state.js";
import type { Element } from "./element.js";

/** The `Line` and `History` of kernels/plane-members.ts, in doubles. Each place holds a pair, for the two ends. */
export const LINE_SIZE = 16;
const NEAR = 0;
const FAR = 2;
const INTERCEPT = 4;
const FIXED_END = 6;
const LOWEST = 8;
const HIGHEST = 10;
const DIRECTION = 12;
const LIMIT = 14;
export const HISTORY_SIZE = 8;
export const SPRING_ROTATIONS = 6;

/** Newton's method needs no more than these unless it is cycling between the branches of a law. */
const PLAIN_ITERATIONS = 5;
const RIGID = -1;

/** For each end, the moments and the springs' rotations on the line. */
const moments = new Float64Array(2);
const turns = new Float64Array(2);
const reach = new Float64Array(2);

export interface LinePlaces {
  state: State;
  /** Has the layout of the state, and holds what each woken spring starts the step from. */
  caughtUp: Float64Array;
  viscosity: Float64Array;
  displacement: Float64Array;
  /** Where the kernel leaves the end rotations, less the lag of the damped interior. */
  net: Float64Array;
  lineAt: number;
  historyAt: number;
}

/**
 * The end moments of a plane elastic member as a linear function of its end rotations. That holds while both springs
 * stay on a straight part of their laws, which are then neither called nor committed. A spring that leaves its part
 * is "awake": its law is followed for the rest of the step, and gives a new reach when the step is committed.
 */
export class MemberLine {
  private readonly element: Element;
  private readonly places: LinePlaces;
  private readonly committed: Float64Array;
  private readonly trial: Float64Array;
  private readonly net: Float64Array;
  private readonly at: number;
  private readonly laws: (Law | undefined)[] = [undefined, undefined];
  /** Where each spring's state is. A pin has one too, with neither moment nor stiffness. */
  private readonly offsets = Int32Array.of(RIGID, RIGID);
  /** A bit for each end. */
  private awake = 0;

  constructor(element: Element, places: LinePlaces) {
    this.element = element;
    this.places = places;
    this.committed = places.state.committed;
    this.trial = places.state.trial;
    this.net = places.net;
    this.at = places.lineAt;
    const { member } = element;
    if (member instanceof EndSprings) {
      member.origin = places.caughtUp;
      member.places.forEach((place, spring) => {
        this.laws[place - STRONG_I] = member.laws[spring];
        this.offsets[place - STRONG_I] = member.offsets[spring];
      });
    }
    for (let end = 0; end < 2; end++) this.drawReach(end);
  }

  /** Finds the line on which the springs balance the interior, and the member's tangent. False if there is none. */
  settle(): boolean {
    const { trial, laws, offsets, net } = this;
    const stiffness = this.element.interior.initialStiffness[4];
    let balanced = false;
    for (let iteration = 0; ; iteration++) {
      this.draw();
      if (balanced) return true;
      if (iteration === PLAIN_ITERATIONS) return this.search();
      balanced = true;
      for (let end = 0; end < 2; end++) {
        const law = laws[end];
        if (law === undefined || (!this.isAwake(end) && this.reaches(end))) continue;
        this.wake(end);
        trial[offsets[end] + STRAIN] = turns[end];
        law.update(this.places.caughtUp, trial, offsets[end]);
        const rotations = Math.abs(net[0]) + Math.abs(net[1]) + Math.abs(turns[end]);
        balanced &&= isBalanced((trial[offsets[end] + STRESS] - moments[end]) / stiffness, rotations, iteration > 0);
      }
      if (this.awake === 0) return true;
    }
  }

  /** Call when the step is committed. */
  renewReach(): void {
    for (let end = 0; end < 2; end++) if (this.isAwake(end)) this.drawReach(end);
  }

  /** Call once the state has been committed or put back. */
  sleep(): void {
    this.awake = 0;
  }

  private isAwake(end: number): boolean {
    return (this.awake & (1 << end)) !== 0;
  }

  private reaches(end: number): boolean {
    const { committed } = this;
    const at = this.at + end;
    const direction = committed[at + DIRECTION];
    const onward = direction * turns[end];
    const elastic = committed[at + LOWEST] <= moments[end] && moments[end] <= committed[at + HIGHEST];
    const last = direction * committed[this.places.historyAt + SPRING_ROTATIONS + end];
    return elastic && last <= onward && onward <= committed[at + LIMIT];
  }

  /**
   * Makes up for the skipped updates, during which a yielding spring turned on. The committed state stays as it is,
   * so that a rejected step leaves no trace.
   */
  private wake(end: number): void {
    if (this.isAwake(end)) return;
    const { committed } = this;
    const { caughtUp, historyAt } = this.places;
    const at = this.offsets[end];
    const from = committed[at + STRAIN];
    const reached = committed[historyAt + SPRING_ROTATIONS + end];
    caughtUp[at + STRAIN] = committed[this.at + DIRECTION + end] * (reached - from) > 0 ? reached : from;
    this.laws[end]?.update(committed, caughtUp, at);
    this.trial[this.at + LIMIT + end] = -Infinity;
    this.awake |= 1 << end;
  }

  /** Leaves the springs to the general member, which has a line search. */
  private search(): boolean {
    const { element, places, offsets } = this;
    for (let end = 0; end < 2; end++) {
      if (offsets[end] === RIGID) continue;
      this.wake(end);
      this.trial[offsets[end] + STRAIN] = places.caughtUp[offsets[end] + STRAIN];
    }
    if (!element.locate(places.displacement) || !element.member.update()) return false;
    this.draw();
    return true;
  }

  /** Draws the line from the springs' tangents. Each end obeys a·moment = b·turn + c, with a = 0 where it is rigid. */
  private draw(): void {
    const { trial, net, at } = this;
    const { member, interior, spanLoad, layout } = this.element;
    const { viscosity } = this.places;
    const damped = 1 + viscosity[RETARDATION] * viscosity[RATE_FACTOR];
    const near = damped * interior.initialStiffness[4];
    const far = damped * interior.initialStiffness[5];
    const fixedEnd = (spanLoad[1] * layout.length * layout.length) / 12;
    const first = this.offsets[0];
    const second = this.offsets[1];
    const a0 = first === RIGID ? 0 : 1;
    const a1 = second === RIGID ? 0 : 1;
    const b0 = first === RIGID ? 1 : trial[first + TANGENT];
    const b1 = second === RIGID ? 1 : trial[second + TANGENT];
    const c0 = first === RIGID ? 0 : trial[first + STRESS] - b0 * trial[first + STRAIN];
    const c1 = second === RIGID ? 0 : trial[second + STRESS] - b1 * trial[second + STRAIN];

    const clamped0 = near * net[0] + far * net[1] - fixedEnd;
    const clamped1 = near * net[1] + far * net[0] + fixedEnd;
    const inverse = 1 / ((a0 * near + b0) * (a1 * near + b1) - a0 * a1 * far * far);
    const turn0 = inverse * ((a1 * near + b1) * (a0 * clamped0 - c0) - a0 * far * (a1 * clamped1 - c1));
    const turn1 = inverse * ((a0 * near + b0) * (a1 * clamped1 - c1) - a1 * far * (a0 * clamped0 - c0));
    turns[0] = turn0;
    turns[1] = turn1;
    // The softer of spring and interior gives the moment to more digits.
    moments[0] = a0 * near > b0 ? b0 * turn0 + c0 : clamped0 - near * turn0 - far * turn1;
    moments[1] = a1 * near > b1 ? b1 * turn1 + c1 : clamped1 - near * turn1 - far * turn0;

    const { tangent } = member;
    const determinant = near * near - far * far;
    tangent[AXIAL] = damped * interior.initialStiffness[AXIAL];
    tangent[4] = trial[at + NEAR] = inverse * b0 * (a1 * determinant + b1 * near);
    tangent[8] = trial[at + NEAR + 1] = inverse * b1 * (a0 * determinant + b0 * near);
    tangent[5] = tangent[7] = trial[at + FAR] = trial[at + FAR + 1] = inverse * b0 * b1 * far;
    trial[at + INTERCEPT] = moments[0] - tangent[4] * net[0] - tangent[5] * net[1];
    trial[at + INTERCEPT + 1] = moments[1] - tangent[8] * net[1] - tangent[5] * net[0];
    trial[at + FIXED_END] = -fixedEnd;
    trial[at + FIXED_END + 1] = fixedEnd;
  }

  private drawReach(end: number): void {
    const { trial } = this;
    const law = this.laws[end];
    const spring = this.offsets[end];
    const at = this.at + end;
    const elastic = law?.linearRange(trial, spring, reach) === true;
    trial[at + LOWEST] = elastic ? reach[0] : -Infinity;
    trial[at + HIGHEST] = elastic ? reach[1] : Infinity;
    trial[at + DIRECTION] = 0;
    trial[at + LIMIT] = elastic || law === undefined ? Infinity : -Infinity;
    if (elastic || !law?.loadingLimit?.(trial, spring, reach)) return;
    trial[at + DIRECTION] = reach[0] < trial[spring + STRAIN] ? -1 : 1;
    trial[at + LIMIT] = trial[at + DIRECTION] * reach[0];
  }
}
