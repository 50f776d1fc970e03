import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "../law.js";
import { Approach } from "./approach.js";
import { type Buckling, bucklingOf, CONSTANTS, type ShenLaw } from "./constants.js";

/** The stresses that end the elastic range. */
const LOWER = 3;
const UPPER = 4;
/** The direction of the last plastic flow, and its δin and δv. */
const FLOW = 5;
const FIRST_GAP = 6;
const VIRTUAL_GAP = 7;
/** The size of the memory lines, and how far short of one the last plastic flow ended. */
const MEMORY = 8;
const SHORTFALL = 9;
const LEAST_PLASTIC = 10;
const MOST_PLASTIC = 11;
const WORK = 12;
/** κ and κ̄: half the elastic range, and the size of the bounding lines. */
const ELASTIC_SIZE = 13;
const BOUND_SIZE = 14;
/** The strain at which the wall first buckles. */
const ONSET = 15;
/** Zero until then; afterwards the compression at which it buckles again, and the least that this falls to. */
const CRITICAL = 16;
const RESIDUAL = 17;

/** The bounding lines are held still over a piece of a step this long, in yield strains. */
const PIECE = 0.5;
/** Later pieces grow, each by this much more than the last did, so that a wild trial step costs little. */
const PIECE_GROWTH = 1.07;
/** Shares of fy. */
const LEAST_GAP = 1e-6;
const LEAST_CRITICAL = 0.1;

/** The bounding-surface steel of Shen et al. (1995), with the local buckling of Denavit and Hajjar (2010). */
export class Shen implements Law {
  readonly stateSize = 18;
  readonly initialTangent: number;
  private readonly fy: number;
  private readonly fu: number;
  private readonly coldWork: number;
  private readonly hoop: number;
  private readonly constants: (typeof CONSTANTS)["low"];
  private readonly buckling: Buckling;
  private readonly approach: Approach;
  /** The strain to which a call of `flow` may go. */
  private goal = 0.5;

  constructor(definition: ShenLaw) {
    this.initialTangent = definition.E;
    this.fy = definition.fy;
    this.fu = definition.fu;
    this.coldWork = definition.coldWork ?? 0;
    this.hoop = definition.hoop ?? 0;
    this.constants = CONSTANTS[definition.grade];
    this.buckling = bucklingOf(definition);
    this.approach = new Approach(definition.E, this.constants.e, this.constants.f * definition.E);
  }

  initialise(state: Float64Array, at: number): void {
    const { hoop } = this;
    this.resize(state, at);
    const root = Math.sqrt(4 - 3 * hoop ** 2);
    state[at + TANGENT] = this.initialTangent;
    state[at + LOWER] = (state[at + ELASTIC_SIZE] * (hoop - root)) / 2;
    state[at + UPPER] = (state[at + ELASTIC_SIZE] * (hoop + root)) / 2;
    state[at + MEMORY] = this.fy;
    state[at + ONSET] = -this.buckling.strain;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    const E = this.initialTangent;
    const target = trial[at + STRAIN];
    const step = target - committed[at + STRAIN];
    if (!Number.isFinite(step)) trial[at + STRESS] = Number.NaN;
    if (step === 0 || !Number.isFinite(step)) return;
    const direction = step > 0 ? 1 : -1;
    const limit = at + (step > 0 ? UPPER : LOWER);
    let piece = (PIECE * this.fy) / E;
    let growth = 1;
    trial[at + STRAIN] = committed[at + STRAIN];
    while (direction * (target - trial[at + STRAIN]) > 0) {
      const strain = trial[at + STRAIN];
      const stress = trial[at + STRESS];
      const whole = direction < 0 && trial[at + CRITICAL] === 0;
      const goal = whole ? Math.max(target, trial[at + ONSET]) : target;
      if (whole && strain <= trial[at + ONSET]) this.startBuckling(trial, at);
      else if (direction * (trial[limit] - stress) > 0) {
        const elastic = stress + E * (goal - strain);
        const yields = direction * (elastic - trial[limit]) > 0;
        trial[at + STRAIN] = yields ? strain + (trial[limit] - stress) / E : goal;
        trial[at + STRESS] = yields ? trial[limit] : elastic;
        trial[at + TANGENT] = E;
      } else {
        this.goal = direction * (goal - strain) > piece ? strain + direction * piece : goal;
        growth *= PIECE_GROWTH;
        piece *= growth;
        this.flow(trial, at, direction);
      }
    }
    trial[at + STRAIN] = target;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    const onset = state[at + STRESS] + this.initialTangent * (state[at + ONSET] - state[at + STRAIN]);
    range[0] = state[at + CRITICAL] > 0 ? state[at + LOWER] : Math.max(state[at + LOWER], onset);
    range[1] = state[at + UPPER];
    return state[at + TANGENT] === this.initialTangent;
  }

  /** Equations 4.7 and 4.12. */
  private resize(state: Float64Array, at: number): void {
    const { fy, fu } = this;
    const { a, b, c, alpha, zeta } = this.constants;
    const range = Math.max(this.coldWork, state[at + MOST_PLASTIC] - state[at + LEAST_PLASTIC]);
    const share = alpha - a * Math.exp(-100 * b * range) - (alpha - a - 1) * Math.exp(-100 * c * range);
    state[at + ELASTIC_SIZE] = fy * share;
    state[at + BOUND_SIZE] = fu + (1.06 * fy - fu) * Math.exp(-zeta * ((range * this.initialTangent) / (2 * fy)) ** 2);
  }

  private startBuckling(state: Float64Array, at: number): void {
    const { residual, level } = this.buckling;
    const stress = state[at + STRESS];
    // A wall that was stretched far may reach its onset before it carries much compression.
    const least = stress < 0 && state[at + MOST_PLASTIC] === 0 ? 0 : LEAST_CRITICAL * this.fy;
    const critical = Math.max(-stress, least, level);
    state[at + CRITICAL] = critical;
    state[at + RESIDUAL] = Math.max(residual * critical, level);
    state[at + LOWER] = Math.max(state[at + LOWER], -critical);
    state[at + VIRTUAL_GAP] = 0;
  }

  /** One piece of plastic flow or of buckling, and what it does to the history. */
  private flow(state: Float64Array, at: number, direction: number): void {
    const { initialTangent: E, fy, constants, buckling } = this;
    const stress = state[at + STRESS];
    const before = state[at + STRAIN] - stress / E;
    const buckled = state[at + CRITICAL] > 0;
    const damage = buckled ? buckling.degradation * Math.sqrt(state[at + WORK] / fy) : 0;
    const slope = (constants.slope * E) / (1 + (constants.omega * state[at + WORK]) / fy);
    if (buckled && direction < 0 && stress <= -state[at + CRITICAL]) {
      const falling = -stress + buckling.softening * E * (this.goal - state[at + STRAIN]);
      state[at + CRITICAL] = Math.max(falling, state[at + RESIDUAL]);
      state[at + STRAIN] = this.goal;
      state[at + STRESS] = -state[at + CRITICAL];
      state[at + TANGENT] = falling > state[at + RESIDUAL] ? -buckling.softening * E : 0;
    } else {
      const bound =
        buckled && direction < 0 ? state[at + CRITICAL] : state[at + BOUND_SIZE] + direction * slope * before;
      this.approach.gap = bound - direction * stress;
      this.approach.slope = slope;
      this.approach.softness = direction > 0 ? Math.max(0.05, 1 - 10 * damage) : 1;
      this.harden(state, at, direction);
    }
    const reached = state[at + STRESS];
    const plastic = state[at + STRAIN] - reached / E;
    state[at + FLOW] = direction;
    state[at + WORK] = Math.max(0, state[at + WORK] + ((stress + reached) / 2) * (plastic - before));
    if (plastic > state[at + MOST_PLASTIC] || plastic < state[at + LEAST_PLASTIC]) {
      state[at + (plastic > 0 ? MOST_PLASTIC : LEAST_PLASTIC)] = plastic;
      this.resize(state, at);
    }
    const size = direction * (reached - slope * plastic);
    state[at + MEMORY] = Math.max(state[at + MEMORY], size);
    state[at + SHORTFALL] = state[at + MEMORY] - size;
    const width = 2 * state[at + ELASTIC_SIZE];
    state[at + UPPER] = direction > 0 ? reached : reached + width * Math.max(0.05, 1 - 15 * damage);
    state[at + LOWER] =
      direction > 0 ? Math.max(reached - width, buckled ? -state[at + CRITICAL] : -Infinity) : reached;
    if (direction > 0) state[at + ONSET] = plastic - buckling.strain;
  }

  /** Equations 4.8, 4.9 and 4.13, once `approach` has the gap and the bound's slope. */
  private harden(state: Float64Array, at: number, direction: number): void {
    const { initialTangent: E, fy, approach } = this;
    const { gap } = approach;
    const buckled = state[at + CRITICAL] > 0;
    const lastGap = state[at + BOUND_SIZE] - state[at + MEMORY];
    const turned = state[at + FLOW] !== direction;
    if (turned || gap > state[at + FIRST_GAP]) state[at + FIRST_GAP] = gap;
    if (turned) state[at + VIRTUAL_GAP] = buckled ? 0 : state[at + SHORTFALL];
    approach.lastGap = Math.max(lastGap, LEAST_GAP * fy);
    if (gap <= approach.lastGap) state[at + VIRTUAL_GAP] = 0;
    const asked = direction * (this.goal - state[at + STRAIN]);
    approach.strain = asked;
    if (gap > LEAST_GAP * fy) {
      approach.firstGap = state[at + FIRST_GAP];
      approach.virtualGap = state[at + VIRTUAL_GAP];
      if (approach.run()) state[at + VIRTUAL_GAP] = 0;
    } else {
      // On the bound, or just beyond one that work has flattened: the stress eases back to it.
      const easing = (this.constants.f * E * gap) / Math.max(state[at + FIRST_GAP], 0.3 * fy);
      const modulus = approach.softness * Math.max(0, approach.slope + easing);
      approach.tangent = (E * modulus) / (E + modulus);
      approach.stress = approach.tangent * asked;
    }
    const stress = state[at + STRESS] + direction * approach.stress;
    const buckles = buckled && direction < 0 && stress < -state[at + CRITICAL];
    state[at + STRAIN] = approach.strain === asked ? this.goal : state[at + STRAIN] + direction * approach.strain;
    state[at + STRESS] = buckles ? -state[at + CRITICAL] : stress;
    state[at + TANGENT] = buckles ? 0 : approach.tangent;
  }
}
