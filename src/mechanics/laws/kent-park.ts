import type { KentParkLaw } from "./definitions.js";
import { carryOver, type Law, STRAIN, STRESS, TANGENT } from "./law.js";

/** The largest compression so far, as a positive strain. */
const CRUSH = 3;
/** The unloading line: the compression at which it carries nothing, and its slope. */
const CLOSING = 4;
const SLOPE = 5;
/** Strains this small are round-off, which must not crack an untouched fibre. */
const UNTOUCHED = 1e-12;

/** Concrete without tension: the envelope of Kent and Park (1971) and the unloading of Karsan and Jirsa (1969). */
export class KentPark implements Law {
  readonly stateSize = 6;
  readonly initialTangent: number;
  readonly strength: number;
  readonly peakStrain: number;
  readonly residualStrain: number;
  /** Negative. */
  readonly descent: number;

  constructor({ fc, peakStrain, residual, residualStrain }: KentParkLaw) {
    this.initialTangent = (2 * fc) / peakStrain;
    this.strength = fc;
    this.peakStrain = peakStrain;
    this.residualStrain = residualStrain;
    this.descent = ((residual - 1) * fc) / (residualStrain - peakStrain);
  }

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
    const { initialTangent, strength, peakStrain, residualStrain, descent } = this;
    const compression = -trial[at + STRAIN];
    const limited = Math.min(compression, residualStrain);
    const eta = limited / peakStrain;
    const stress = eta < 1 ? strength * eta * (2 - eta) : strength + descent * (limited - peakStrain);
    // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted slope, not the root of one half
    const plastic = peakStrain * (eta < 2 ? (0.145 * eta + 0.13) * eta : 0.707 * (eta - 2) + 0.834);
    const recovery = Math.max(compression - plastic, stress / initialTangent);
    trial[at + STRESS] = -stress;
    trial[at + TANGENT] = eta < 1 ? initialTangent * (1 - eta) : compression < residualStrain ? descent : 0;
    trial[at + CRUSH] = compression;
    trial[at + CLOSING] = compression - recovery;
    trial[at + SLOPE] = stress / recovery;
  }
}
