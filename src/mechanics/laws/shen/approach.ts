const MOST_ITERATIONS = 40;

/**
 * Plastic flow towards a fixed bounding line, with the plastic modulus γ (E0 + (e δ + f)(δ + δv)/(δin − δ)).
 * That is infinite at δ = δin and stiff near δ = 0, but integrates in closed form, in t = −ln(δ + δv).
 * All quantities are positive in the direction of flow. The caller sets the fields, which keeps doubles off the heap.
 */
export class Approach {
  /** E0 and γ. */
  slope = 0.5;
  softness = 0.5;
  /** δ, δin and δv; the flow ends early if δ reaches `lastGap`. */
  gap = 0.5;
  firstGap = 0.5;
  virtualGap = 0.5;
  lastGap = 0.5;
  /** The strain to go, and afterwards the strain gone. */
  strain = 0.5;
  /** Results: the stress gained, and the final tangent. */
  stress = 0.5;
  tangent = 0.5;

  constructor(
    private readonly E: number,
    private readonly e: number,
    private readonly f: number,
  ) {}

  /** Returns whether the flow ended at `lastGap`. */
  run(): boolean {
    const { E, e, f, slope, gap, strain } = this;
    // The integral has a removable pole where e δv = f.
    const virtual = Math.abs(f - e * this.virtualGap) < 1e-4 * f ? (1.0002 * f) / e : this.virtualGap;
    const start = gap + virtual;
    const first = this.firstGap + virtual;
    const firstShape = e * gap + f;
    const weight = first / (f - e * virtual);
    const stretch = 1 / this.softness + slope / E;
    let low = 0;
    let high = virtual > 0 ? Math.log(start / (this.lastGap + virtual)) : Infinity;
    let atEnd = virtual > 0;
    const firstGuess = strain / (start / E + (stretch * (first - start)) / firstShape);
    let t = atEnd ? high : firstGuess;
    for (let iteration = 0; ; iteration++) {
      const closed = -start * Math.expm1(-t);
      const left = start - closed;
      const shape = firstShape - e * closed;
      const plastic = weight * t - (weight + 1 / e) * Math.log1p((e * closed) / shape);
      const flow = (first - left) / shape;
      const gone = closed / E + stretch * plastic;
      const rate = left / E + stretch * flow;
      const change = (strain - gone) / rate;
      const ends = atEnd && gone <= strain;
      if (ends || Math.abs(change) <= 1e-8 * t + 1e-14 || iteration === MOST_ITERATIONS) {
        if (ends) this.strain = gone;
        this.tangent = (left + slope * flow) / rate;
        this.stress = closed + slope * plastic + this.tangent * (this.strain - gone);
        return ends;
      }
      if (change > 0) low = t;
      else high = t;
      t = atEnd ? firstGuess : t + change;
      if (!(t > low && t < high)) t = (low + high) / 2;
      atEnd = false;
    }
  }
}
