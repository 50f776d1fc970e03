import { Concrete } from "./concrete.js";
import type { SarginLaw } from "./definitions.js";
import { STRAIN, STRESS, TANGENT } from "./law.js";

/** Concrete on Sargin's curve, as EN 1992-1-1 gives it for nonlinear analysis (eq. 3.14). */
export class Sargin extends Concrete {
  readonly initialTangent: number;
  readonly strength: number;
  readonly peakStrain: number;
  readonly lastStrain: number;

  constructor({ E, fc, peakStrain, ultimate }: SarginLaw) {
    super();
    this.initialTangent = E;
    this.strength = fc;
    this.peakStrain = peakStrain;
    this.lastStrain = ultimate;
  }

  protected envelope(trial: Float64Array, at: number): void {
    const { strength, peakStrain, lastStrain } = this;
    const k = (this.initialTangent * peakStrain) / strength;
    const compression = -trial[at + STRAIN];
    const eta = Math.min(compression, lastStrain) / peakStrain;
    const share = 1 / (1 + (k - 2) * eta);
    const stress = strength * (k - eta) * eta * share;
    // The code's curve ends at the ultimate strain. A slope, not a jump, lets a solver pass it.
    const left = Math.min(2 - compression / lastStrain, 1);
    trial[at + STRESS] = left > 0 ? -stress * left : 0;
    if (left === 1) trial[at + TANGENT] = (strength / peakStrain) * (1 - eta) * (k + (k - 2) * eta) * share * share;
    else trial[at + TANGENT] = left > 0 ? -stress / lastStrain : 0;
  }
}
