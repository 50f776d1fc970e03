import { Concrete } from "./concrete.js";
import type { ManderLaw } from "./definitions.js";
import { STRAIN, STRESS, TANGENT } from "./law.js";

/** The gain of strength under equal lateral pressures; both are shares of the unconfined strength. */
export function confinementGain(pressure: number): number {
  return 2.254 * (Math.sqrt(1 + 7.94 * pressure) - 1) - 2 * pressure;
}

/** Confined concrete: the envelope of Mander, Priestley and Park (1988) under equal lateral pressures. */
export class Mander extends Concrete {
  readonly initialTangent: number;
  readonly strength: number;
  readonly peakStrain: number;
  readonly lastStrain: number;
  readonly exponent: number;

  constructor({ E, fc, peakStrain = 0.002, pressure = 0, ultimate = Infinity }: ManderLaw) {
    super();
    const gain = confinementGain(pressure / fc);
    this.initialTangent = E;
    this.strength = fc * (1 + gain);
    this.peakStrain = peakStrain * (1 + 5 * gain);
    this.lastStrain = ultimate;
    this.exponent = E / (E - this.strength / this.peakStrain);
  }

  protected envelope(trial: Float64Array, at: number): void {
    const { strength, peakStrain, lastStrain, exponent } = this;
    const compression = -trial[at + STRAIN];
    const x = Math.min(compression, lastStrain) / peakStrain;
    const share = 1 / (exponent - 1 + x ** exponent);
    const stress = strength * x * exponent * share;
    if (compression <= lastStrain) {
      trial[at + STRESS] = -stress;
      trial[at + TANGENT] = (strength / peakStrain) * exponent * (exponent - 1) * share * (exponent * share - 1);
      return;
    }
    const left = 2 - compression / lastStrain;
    trial[at + STRESS] = left > 0 ? -stress * left : 0;
    trial[at + TANGENT] = left > 0 ? -stress / lastStrain : 0;
  }
}
