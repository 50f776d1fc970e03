import { STRAIN, STRESS, TANGENT } from "../law.js";
import { concreteDefaults, type Envelope } from "./envelope.js";

export interface HanLaw {
  type: "han";
  /** The cylinder strength, and ξ: the tube's squash load over that of the concrete at its prism strength. */
  fc: number;
  confinement: number;
  /** The confined peak, β of the descent, and the tensile strength. A model file may leave these out. */
  strength: number;
  peakStrain: number;
  descent: number;
  ft: number;
}

/** From this ξ the concrete no longer softens. Nie, Wang and Fan print 1.2, and Han has 1.12. */
const HARDENS_FROM = 1.12;
/** Beyond this ξ the curve would harden ever faster. */
export const MOST_CONFINEMENT = 10;

/** Han (2007), as Nie, Wang and Fan give it under their equation 2.30. `MPa` is that unit in the model's. */
export function hanDefaults(fc: number, xi: number, MPa: number): Omit<HanLaw, "type" | "fc" | "confinement"> {
  const cylinder = fc / MPa;
  // The fitted gain is a parabola, which past its top would weaken the concrete of a stronger tube.
  const fitted = Math.min(xi, 0.4 / 0.108);
  return {
    strength: fc * (1 + (0.4 * fitted - 0.054 * fitted ** 2) * (24 / cylinder) ** 0.45),
    peakStrain: 1e-6 * (1300 + 12.5 * cylinder + (1400 + 800 * (cylinder / 24 - 1)) * xi ** 0.2),
    descent: 3.51e-4 * cylinder ** 2 * 2.36e-5 ** (0.25 + (xi - 0.5) ** 7),
    ft: concreteDefaults(fc, MPa).ft,
  };
}

/** Han's curve for the concrete in a circular tube. */
export class Han implements Envelope {
  readonly modulus: number;
  readonly strength: number;
  readonly peakStrain: number;
  private readonly confinement: number;
  private readonly descent: number;
  private readonly hardening: number;

  constructor({ strength, peakStrain, confinement, descent }: HanLaw) {
    this.modulus = (2 * strength) / peakStrain;
    this.strength = strength;
    this.peakStrain = peakStrain;
    this.confinement = confinement;
    this.descent = descent;
    this.hardening = confinement ** 0.745 / (2 + confinement);
  }

  evaluate(point: Float64Array): void {
    const { strength, peakStrain, confinement, descent, hardening } = this;
    const x = point[STRAIN] / peakStrain;
    if (x <= 1) {
      point[STRESS] = x * (2 - x);
      point[TANGENT] = 2 - 2 * x;
    } else if (confinement >= HARDENS_FROM) {
      const power = x ** (0.1 * confinement);
      point[STRESS] = 1 + hardening * (power - 1);
      point[TANGENT] = (0.1 * confinement * hardening * power) / x;
    } else {
      const share = 1 / (descent * (x - 1) ** 2 + x);
      point[STRESS] = x * share;
      point[TANGENT] = descent * (1 - x * x) * share * share;
    }
    point[STRESS] *= strength;
    point[TANGENT] *= strength / peakStrain;
  }
}
