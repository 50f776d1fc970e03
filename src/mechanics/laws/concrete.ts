import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The largest compression so far, as a positive strain. */
const CRUSH = 3;
/** The unloading line: the compression at which it carries nothing, and its slope. */
const CLOSING = 4;
const SLOPE = 5;
/** Strains this small are round-off, which must not crack an untouched fibre. */
const UNTOUCHED = 1e-12;

/** Concrete without tension, which unloads and reloads on the line of Karsan and Jirsa (1969). */
export abstract class Concrete implements Law {
  readonly stateSize = 6;
  abstract readonly initialTangent: number;
  abstract readonly strength: number;
  abstract readonly peakStrain: number;
  /** Compression beyond this adds no permanent strain. */
  abstract readonly lastStrain: number;

  /** Writes the stress and tangent of first loading, for a negative strain. */
  protected abstract envelope(trial: Float64Array, at: number): void;

  initialise(state: Float64Array, at: number): void {
    state[at + TANGENT] = state[at + SLOPE] = this.initialTangent;
  }

  update(committed: Float64Array, trial: Float64Array, at: number): void {
    carryOver(committed, trial, at, this.stateSize);
    if (trial[at + STRAIN] === committed[at + STRAIN]) return;
    const compression = -trial[at + STRAIN];
    if (compression > committed[at + CRUSH]) {
      this.crush(trial, at);
      return;
    }
    const closed = compression - committed[at + CLOSING];
    trial[at + STRESS] = closed > 0 ? -committed[at + SLOPE] * closed : 0;
    trial[at + TANGENT] = closed >= -UNTOUCHED ? committed[at + SLOPE] : 0;
  }

  linearRange(state: Float64Array, at: number, range: Float64Array): boolean {
    if (!(state[at + STRESS] < 0) || -state[at + STRAIN] >= state[at + CRUSH]) return false;
    range[0] = state[at + SLOPE] * (state[at + CLOSING] - state[at + CRUSH]);
    range[1] = 0;
    return true;
  }

  private crush(trial: Float64Array, at: number): void {
    this.envelope(trial, at);
    const compression = -trial[at + STRAIN];
    const stress = -trial[at + STRESS];
    const eta = Math.min(compression, this.lastStrain) / this.peakStrain;
    // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted slope, not the root of one half
    const permanent = this.peakStrain * (eta < 2 ? (0.145 * eta + 0.13) * eta : 0.707 * (eta - 2) + 0.834);
    const recovery = Math.max(compression - permanent, stress / this.initialTangent);
    trial[at + CRUSH] = compression;
    trial[at + CLOSING] = compression - recovery;
    trial[at + SLOPE] = stress / recovery;
  }
}
