import { randomStream, shuffled } from "../numerics/random.js";

export interface Candidate {
  /** In g, at the target's periods. */
  spectrum: readonly number[];
  /** What no more than `maxPerGroup` of the chosen may share, such as their earthquake. */
  group?: string;
}

export interface SelectionGoal {
  count: number;
  /** The geometric mean to match, in g. */
  mean: readonly number[];
  /** The standard deviation of ln Sa to match. Without one, each record is as near to the mean as can be. */
  dispersion?: readonly number[];
  scaleLimits: readonly [number, number];
  maxPerGroup?: number;
}

export interface Choice {
  /** In the pool. */
  index: number;
  factor: number;
}

/** Restarts go on until about this many exchanges have been tried, so a small pool is searched nearly throughout. */
const EXCHANGES = 150_000;
const MOST_STARTS = 100;
const MOST_PASSES = 30;

/**
 * The records, in the pool's order, whose scaled spectra best match the goal: fewer than asked only if the limits
 * leave no more. It minimises the squared errors of the mean and the standard deviation of ln Sa by exchanging one
 * record at a time, as Jayaram, Lin and Baker (2011) do, and fits the scale factor in each exchange.
 */
export function selectRecords(pool: readonly Candidate[], goal: SelectionGoal): Choice[] {
  const ranked = new Search(pool, goal);
  const order = pool.map((_, index) => index).sort((a, b) => ranked.ownMisfit(a) - ranked.ownMisfit(b));
  let best = ranked.start(order);
  if (goal.dispersion && best.members.length === goal.count && goal.count > 1) {
    const stream = randomStream(0, "selection");
    let tried = best.improve();
    for (let start = 1; start < MOST_STARTS && tried < EXCHANGES && best.misfit > 1e-12; start++) {
      const other = new Search(pool, goal, best.residuals).start(shuffled(order, stream));
      tried += other.improve();
      if (other.misfit < best.misfit) best = other;
    }
  }
  const [lowest, highest] = goal.scaleLimits;
  return best.members
    .map(({ index, shift }) => ({ index, factor: Math.min(Math.max(Math.exp(shift), lowest), highest) }))
    .sort((a, b) => a.index - b.index);
}

interface Member {
  index: number;
  /** The logarithm of its scale factor. */
  shift: number;
}

class Search {
  readonly members: Member[] = [];
  misfit = Number.POSITIVE_INFINITY;
  /** Over the members, at each period: of the scaled residuals, and of their squares. */
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private readonly taken = new Set<number>();
  private readonly inGroup = new Map<string | undefined, number>();
  private readonly levels: number[];

  constructor(
    private readonly pool: readonly Candidate[],
    private readonly goal: SelectionGoal,
    /** ln(Sa / target) of each candidate before scaling. */
    readonly residuals = pool.map(({ spectrum }) =>
      Float64Array.from(spectrum, (sa, k) => Math.log(sa / goal.mean[k])),
    ),
  ) {
    this.sums = new Float64Array(goal.mean.length);
    this.squares = new Float64Array(goal.mean.length);
    this.levels = residuals.map((residual) => residual.reduce((a, b) => a + b) / residual.length);
  }

  ownMisfit(index: number): number {
    const shift = this.allowed(-this.levels[index]);
    return this.residuals[index].reduce((sum, residual) => sum + (residual + shift) ** 2, 0);
  }

  /** Takes the first that the limits allow, each scaled to the mean. */
  start(order: readonly number[]): this {
    for (const index of order) {
      if (this.members.length === this.goal.count || !this.isFree(index)) continue;
      const member = { index, shift: this.allowed(-this.levels[index]) };
      this.members.push(member);
      this.count(member, 1);
    }
    return this;
  }

  /** Exchanges members until that gains next to nothing. Gives the number of exchanges tried. */
  improve(): number {
    let tried = 0;
    for (let pass = 0, before = Number.MAX_VALUE; pass < MOST_PASSES; pass++, before = this.misfit) {
      for (const [slot, leaving] of this.members.entries()) {
        this.count(leaving, -1);
        const level = this.levels[leaving.index] + leaving.shift;
        let best = { ...leaving, misfit: this.trial(leaving.index, leaving.shift).misfit };
        for (let index = 0; index < this.pool.length; index++) {
          if (!this.isFree(index)) continue;
          const first = this.allowed(level - this.levels[index]);
          const shift = this.allowed(first + this.trial(index, first).step);
          const { misfit } = this.trial(index, shift);
          if (misfit < best.misfit) best = { index, shift, misfit };
        }
        this.members[slot] = best;
        this.misfit = best.misfit;
        this.count(best, 1);
        tried += this.pool.length;
      }
      this.settleFactors();
      if (this.misfit > 0.99 * before) break;
    }
    return tried;
  }

  /** The factors depend on one another, and need many more rounds than the exchanges give them. */
  private settleFactors(): void {
    for (let round = 0, before = Number.MAX_VALUE; round < 200 && this.misfit < 0.999 * before; round++) {
      before = this.misfit;
      for (const member of this.members) {
        this.count(member, -1);
        const shift = this.allowed(member.shift + this.trial(member.index, member.shift).step);
        const { misfit } = this.trial(member.index, shift);
        if (misfit < this.misfit) [member.shift, this.misfit] = [shift, misfit];
        this.count(member, 1);
      }
    }
  }

  /** The misfit with this record in the empty place, and the Gauss-Newton step of its shift. */
  private trial(index: number, shift: number): { misfit: number; step: number } {
    const { count, dispersion = [] } = this.goal;
    const residual = this.residuals[index];
    let misfit = 0;
    let slope = 0;
    let curvature = 0;
    for (let k = 0; k < residual.length; k++) {
      const value = residual[k] + shift;
      const mean = (this.sums[k] + value) / count;
      const deviation = Math.sqrt(Math.max(this.squares[k] + value * value - count * mean * mean, 1e-12) / (count - 1));
      const error = deviation - dispersion[k];
      const rate = (value - mean) / ((count - 1) * deviation);
      misfit += mean * mean + error * error;
      slope += mean / count + error * rate;
      curvature += 1 / (count * count) + rate * rate;
    }
    return { misfit, step: -slope / curvature };
  }

  private count({ index, shift }: Member, sign: 1 | -1): void {
    for (let k = 0; k < this.sums.length; k++) {
      const residual = this.residuals[index][k];
      this.sums[k] += sign * (residual + shift);
      this.squares[k] += sign * (residual + shift) ** 2;
    }
    const { group } = this.pool[index];
    this.inGroup.set(group, (this.inGroup.get(group) ?? 0) + sign);
    if (sign > 0) this.taken.add(index);
    else this.taken.delete(index);
  }

  private isFree(index: number): boolean {
    const { group } = this.pool[index];
    const isFull = group !== undefined && (this.inGroup.get(group) ?? 0) >= (this.goal.maxPerGroup ?? Infinity);
    return !isFull && !this.taken.has(index);
  }

  private allowed(shift: number): number {
    return Math.min(Math.max(shift, Math.log(this.goal.scaleLimits[0])), Math.log(this.goal.scaleLimits[1]));
  }
}
