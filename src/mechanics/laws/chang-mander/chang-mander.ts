import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "../law.js";
import { type Envelope, Tension } from "./envelope.js";

/** The kind of branch, and the direction in which it runs. */
const RULE = 3;
const DIRECTION = 4;
/** The branch, as σ = σi + Δε (Ei + BEND (Δε/span)^R), up to the strain END. */
const START = 5;
const START_STRESS = 6;
const START_SLOPE = 7;
const BEND = 8;
const EXPONENT = 9;
const END = 10;
/** Where the tension envelope starts; Infinity once the concrete has cracked. */
const SHIFT = 11;

/** Each side's record of the last reversal from its envelope. */
const COMPRESSION = 12;
const TENSION = 20;
const TURN = 0;
const TURN_STRESS = 1;
/** The strain and slope at which unloading reaches zero stress. */
const ZERO = 2;
const ZERO_SLOPE = 3;
/** The largest share of the way to ZERO that was unloaded. */
const UNLOADED = 4;
/** The strain before which the envelope is not rejoined. */
const REJOIN = 5;
/** Where a crossing from the other side meets this side's reloading branch. */
const ANCHOR = 6;
/** The stress lost on returning to TURN after unloading fully. */
const LOSS = 7;

/** The rules, with their numbers in Denavit and Hajjar (2010), table 3.4. */
const FRESH = 0;
/** 1, 2 */
const ENVELOPE = 1;
/** 3, 4 */
const UNLOADING = 2;
/** 6 */
const OPEN = 3;
/** 7, 8 */
const REJOINING = 4;
/** 9, 10, 13 */
const RELOADING = 5;
/** 11, 12, 14, 15 */
const CROSSING = 6;
/** 16, 17 */
const RETURNING = 7;

/** Strains this small are round-off, which must leave no history. */
const UNTOUCHED = 1e-12;

const sideOf = (direction: number): number => (direction > 0 ? TENSION : COMPRESSION);

/** The cyclic concrete of Chang and Mander (1994), over any envelope in compression. */
export class ChangMander implements Law {
  readonly stateSize = 28;
  readonly initialTangent: number;
  private readonly tension: Tension;
  /** Strain, stress and slope: the two ends of a branch, and a point being evaluated. */
  private readonly from = new Float64Array(3);
  private readonly to = new Float64Array(3);
  private readonly point = new Float64Array(3);

  constructor(
    private readonly compression: Envelope,
    ft: number,
  ) {
    this.initialTangent = compression.modulus;
    this.tension = new Tension(compression.modulus, ft);
  }

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = this.initialTangent;
    state[at + COMPRESSION + ZERO_SLOPE] = state[at + TENSION + ZERO_SLOPE] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const { point, from } = this;
    const strain = trial[at + STRAIN];
    if (strain === committed[at + STRAIN]) return;
    let direction = strain > committed[at + STRAIN] ? 1 : -1;
    if (trial[at + RULE] === FRESH) {
      trial[at + STRESS] = this.initialTangent * strain;
      if (Math.abs(strain) < UNTOUCHED) return;
      trial[at + DIRECTION] = direction = strain > 0 ? 1 : -1;
      this.follow(trial, at, ENVELOPE);
    } else if (direction !== trial[at + DIRECTION]) {
      from[STRAIN] = committed[at + STRAIN];
      from[STRESS] = committed[at + STRESS];
      from[TANGENT] = this.initialTangent;
      trial[at + DIRECTION] = direction;
      this.reverse(trial, at, direction);
    }
    while (direction * (strain - trial[at + END]) > 0) this.advance(trial, at, direction);
    point[STRAIN] = strain;
    if (trial[at + RULE] === OPEN) point[STRESS] = point[TANGENT] = 0;
    else if (trial[at + RULE] === ENVELOPE) this.onEnvelope(trial, at, direction, point);
    else onBranch(trial, at, point);
    trial[at + STRESS] = point[STRESS];
    trial[at + TANGENT] = point[TANGENT];
  }

  linearRange(): boolean {
    return false;
  }

  private onEnvelope(state: Float64Array, at: number, direction: number, point: Float64Array): void {
    const strain = point[STRAIN];
    point[STRAIN] = direction > 0 ? strain - state[at + SHIFT] : -strain;
    if (direction > 0) this.tension.evaluate(point);
    else this.compression.evaluate(point);
    point[STRAIN] = strain;
    point[STRESS] *= direction;
  }

  /** Starts an envelope or an open crack. */
  private follow(state: Float64Array, at: number, rule: number): void {
    const cracks = rule === ENVELOPE && state[at + DIRECTION] > 0;
    state[at + RULE] = rule;
    state[at + END] = cracks ? state[at + SHIFT] + this.tension.crackStrain : state[at + DIRECTION] * Infinity;
    if (rule === OPEN) state[at + SHIFT] = Infinity;
  }

  /** Starts the branch between `from` and `to`: equations 3.27 to 3.31. */
  private connect(state: Float64Array, at: number, rule: number): void {
    const { from, to } = this;
    const span = to[STRAIN] - from[STRAIN];
    const chord = span === 0 ? from[TANGENT] : (to[STRESS] - from[STRESS]) / span;
    const exponent = (to[TANGENT] - chord) / (chord - from[TANGENT]);
    const curved = exponent > 0 && exponent < 1e6;
    state[at + RULE] = rule;
    state[at + START] = from[STRAIN];
    state[at + START_STRESS] = from[STRESS];
    state[at + START_SLOPE] = curved ? from[TANGENT] : chord;
    state[at + BEND] = curved ? chord - from[TANGENT] : 0;
    state[at + EXPONENT] = curved ? exponent : 0;
    state[at + END] = to[STRAIN];
  }

  /** Sets `to` on the return to a side's last reversal, with the slope of the chord from zero stress. */
  private aimAtTurn(state: Float64Array, side: number): void {
    const { to } = this;
    const span = state[side + TURN] - state[side + ZERO];
    to[STRAIN] = state[side + TURN];
    to[STRESS] = state[side + TURN_STRESS] - state[side + UNLOADED] * state[side + LOSS];
    to[TANGENT] = span === 0 ? this.initialTangent : to[STRESS] / span;
  }

  private reload(state: Float64Array, at: number, direction: number): void {
    const { from } = this;
    const other = at + sideOf(-direction);
    from[STRAIN] = state[other + ZERO];
    from[STRESS] = 0;
    from[TANGENT] = state[other + ZERO_SLOPE];
    state[at + sideOf(direction) + UNLOADED] = 1;
    this.aimAtTurn(state, at + sideOf(direction));
    this.connect(state, at, RELOADING);
  }

  /** Passes from the end of a branch to the next. */
  private advance(state: Float64Array, at: number, direction: number): void {
    const { from, to } = this;
    const rule = state[at + RULE];
    const side = at + sideOf(direction);
    if (rule === REJOINING) this.follow(state, at, ENVELOPE);
    else if (rule === ENVELOPE || (direction > 0 && state[at + SHIFT] === Infinity)) this.follow(state, at, OPEN);
    else if (rule === UNLOADING || rule === CROSSING) this.reload(state, at, direction);
    else {
      this.aimAtTurn(state, side);
      from.set(to);
      if (rule === RETURNING) from[TANGENT] = state[at + START_SLOPE];
      const turn = state[side + TURN];
      // Equations 3.39 and 3.47.
      const extra =
        direction > 0 ? 0.22 * (turn - state[at + SHIFT]) : turn / (1.15 - (2.75 * turn) / this.compression.peakStrain);
      const rejoin = turn + state[side + UNLOADED] * extra;
      if (direction * (rejoin - state[side + REJOIN]) > 0) state[side + REJOIN] = rejoin;
      to[STRAIN] = state[side + REJOIN];
      this.onEnvelope(state, at, direction, to);
      this.connect(state, at, REJOINING);
    }
  }

  /** Starts the branch that leaves `from` in the new `direction`. */
  private reverse(state: Float64Array, at: number, direction: number): void {
    const { from, to } = this;
    const rule = state[at + RULE];
    const ahead = at + sideOf(direction);
    const behind = at + sideOf(-direction);
    if (rule === OPEN) {
      state[behind + ZERO] = from[STRAIN];
      state[behind + ZERO_SLOPE] = 0;
      this.reload(state, at, direction);
    } else if (rule === UNLOADING) {
      const unloaded = (state[ahead + TURN] - from[STRAIN]) / (state[ahead + TURN] - state[ahead + ZERO]);
      // The largest share, or a small loop just before the old reversal would regain the lost stress in a jump.
      if (unloaded > state[ahead + UNLOADED]) state[ahead + UNLOADED] = unloaded;
      this.aimAtTurn(state, ahead);
      to[TANGENT] = Number.NaN;
      this.connect(state, at, RETURNING);
    } else if (rule === RELOADING || rule === CROSSING) {
      if (rule === RELOADING) this.anchor(state, at, direction);
      this.cross(state, at, direction);
    } else {
      if (rule !== RETURNING && direction > 0) this.leaveCompression(state, at);
      else if (rule !== RETURNING) this.leaveTension(state, at, from);
      to[STRAIN] = state[behind + ZERO];
      to[STRESS] = 0;
      to[TANGENT] = state[behind + ZERO_SLOPE];
      this.connect(state, at, UNLOADING);
    }
  }

  /** Equations 3.56 to 3.58. */
  private anchor(state: Float64Array, at: number, direction: number): void {
    const { from } = this;
    const ahead = at + sideOf(direction);
    const behind = at + sideOf(-direction);
    state[behind + ANCHOR] = from[STRAIN];
    if (state[at + SHIFT] === Infinity) {
      const secant = state[behind + TURN_STRESS] / (state[behind + TURN] - state[behind + ZERO]);
      state[ahead + ANCHOR] = from[STRAIN] - (secant > 0 ? from[STRESS] / secant : 0);
    } else {
      const left = (state[behind + TURN] - from[STRAIN]) / (state[behind + TURN] - state[ahead + ZERO]) || 0;
      state[ahead + ANCHOR] = state[behind + ZERO] + left * (state[ahead + TURN] - state[behind + ZERO]);
    }
  }

  private cross(state: Float64Array, at: number, direction: number): void {
    const { from, to, point } = this;
    const anchor = state[at + sideOf(direction) + ANCHOR];
    if (direction > 0 && state[at + SHIFT] === Infinity) {
      to[STRAIN] = anchor;
      to[STRESS] = to[TANGENT] = 0;
    } else {
      point.set(from);
      this.reload(state, at, direction);
      to[STRAIN] = anchor;
      onBranch(state, at, to);
      from.set(point);
    }
    this.connect(state, at, CROSSING);
  }

  /** Equations 3.32 to 3.34 and 3.38, and the shift of the tension side by equations 3.54, 3.59 and 3.60. */
  private leaveCompression(state: Float64Array, at: number): void {
    const { from, point, tension, initialTangent: E } = this;
    const side = at + COMPRESSION;
    const { peakStrain } = this.compression;
    const x = -from[STRAIN] / peakStrain;
    const secant = (E * (-from[STRESS] / (E * peakStrain) + 0.57)) / (x + 0.57);
    state[side + TURN] = from[STRAIN];
    state[side + TURN_STRESS] = from[STRESS];
    state[side + ZERO] = from[STRAIN] - from[STRESS] / secant;
    state[side + ZERO_SLOPE] = 0.1 * E * Math.exp(-2 * x);
    state[side + UNLOADED] = 0;
    state[side + LOSS] = Math.min(0.09 * Math.sqrt(x), 0.9) * from[STRESS];
    if (state[at + SHIFT] === Infinity) return;

    const stretched = state[at + TENSION + TURN] - state[at + SHIFT];
    const reach = Math.max(stretched, x * tension.peakStrain);
    if (reach >= tension.crackStrain) {
      state[at + SHIFT] = Infinity;
      return;
    }
    point[STRAIN] = reach;
    tension.evaluate(point);
    if (reach === stretched) point[STRESS] = state[at + TENSION + TURN_STRESS];
    const y = reach / tension.peakStrain;
    const slopes = (point[STRESS] / tension.peakStrain + 0.67 * E) / (y + 0.67) + E / (y ** 1.1 + 1);
    point[STRAIN] = state[side + ZERO] + (2 * point[STRESS]) / slopes;
    state[at + SHIFT] = point[STRAIN] - reach;
    state[at + TENSION + REJOIN] = point[STRAIN];
    this.leaveTension(state, at, point);
  }

  /** Equations 3.35 to 3.37 and 3.46. */
  private leaveTension(state: Float64Array, at: number, turn: Float64Array): void {
    const { tension, initialTangent: E } = this;
    const side = at + TENSION;
    const x = Math.max(turn[STRAIN] - state[at + SHIFT], 0) / tension.peakStrain;
    const secant = (turn[STRESS] / tension.peakStrain + 0.67 * E) / (x + 0.67);
    state[side + TURN] = turn[STRAIN];
    state[side + TURN_STRESS] = turn[STRESS];
    state[side + ZERO] = Math.max(turn[STRAIN] - turn[STRESS] / secant, state[at + COMPRESSION + ZERO]);
    state[side + ZERO_SLOPE] = E / (x ** 1.1 + 1);
    state[side + UNLOADED] = 0;
    state[side + LOSS] = 0.15 * turn[STRESS];
  }
}

function onBranch(state: Float64Array, at: number, point: Float64Array): void {
  const travel = point[STRAIN] - state[at + START];
  const exponent = state[at + EXPONENT];
  const share = Math.min(1, Math.abs(travel / (state[at + END] - state[at + START])));
  // Quicker than a power.
  const bend = exponent === 0 ? 0 : state[at + BEND] * Math.exp(exponent * Math.log(share));
  point[STRESS] = state[at + START_STRESS] + travel * (state[at + START_SLOPE] + bend);
  point[TANGENT] = state[at + START_SLOPE] + (exponent + 1) * bend;
}
