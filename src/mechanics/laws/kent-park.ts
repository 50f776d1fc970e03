import { Concrete } from "./concrete.js";
import type { KentParkLaw } from "./definitions.js";
import { STRAIN, STRESS, TANGENT } from "./law.js";

/** The envelope of Kent and Park (1971): a parabola, a straight descent and a plateau. */
export class KentPark extends Concrete {
  readonly initialTangent: number;
  readonly strength: number;
  readonly peakStrain: number;
  readonly lastStrain: number;
  /** The slope after the peak, which is negative. */
  readonly descent: number;

  constructor({ fc, peakStrain, residual, residualStrain }: KentParkLaw) {
    super();
    this.initialTangent = (2 * fc) / peakStrain;
    this.strength = fc;
    this.peakStrain = peakStrain;
    this.lastStrain = residualStrain;
    this.descent = ((residual - 1) * fc) / (residualStrain - peakStrain);
  }

  protected envelope(trial: Float64Array, at: number): void {
    const { initialTangent, strength, peakStrain, lastStrain, descent } = this;
    const compression = Math.min(-trial[at + STRAIN], lastStrain);
    const eta = compression / peakStrain;
    trial[at + STRESS] = eta < 1 ? strength * eta * (eta - 2) : -strength - descent * (compression - peakStrain);
    trial[at + TANGENT] = eta < 1 ? initialTangent * (1 - eta) : compression < lastStrain ? descent : 0;
  }
}
