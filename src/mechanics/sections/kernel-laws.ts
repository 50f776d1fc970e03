import { Bilinear } from "../laws/bilinear.js";
import type { Concrete } from "../laws/concrete.js";
import { Elastic } from "../laws/elastic.js";
import { KentPark } from "../laws/kent-park.js";
import type { Law } from "../laws/law.js";
import { Mander } from "../laws/mander.js";
import { MenegottoPinto } from "../laws/menegotto-pinto.js";
import { Multilinear } from "../laws/multilinear.js";

/** A law as the fibre kernels take it: see the `Constants` and `History` of each in numerics/kernels/fibres/. */
export interface KernelLaw {
  kind: number;
  constants: number[];
  historySize: number;
  /** −1 for a component that is subtracted. */
  sign: number;
}

const [BILINEAR, MENEGOTTO_PINTO, KENT_PARK, MANDER] = [0, 1, 2, 3];
/** The share of its stress by which a Menegotto-Pinto branch may have bent and still be taken as straight. */
const NEGLIGIBLE_BEND = 1e-8;

function bilinear(slope: number, hardeningSlope: number, upper: number, lower: number, strainScale: number): KernelLaw {
  const modulus = Math.abs(slope);
  const marginScale = 1 / ((modulus - hardeningSlope) * strainScale);
  const constants = [modulus, 1 / modulus, hardeningSlope, upper, lower, marginScale];
  return { kind: BILINEAR, constants, historySize: 1, sign: Math.sign(slope) };
}

function menegottoPinto(law: MenegottoPinto, strainScale: number): KernelLaw {
  const { initialTangent: E, hardening, yieldStrain, sharpness } = law;
  const straightSharpness = 0.975 * sharpness;
  const straightShare = (NEGLIGIBLE_BEND * straightSharpness) ** (1 / straightSharpness);
  // A straight branch has not yielded, so its reach is seldom under half the yield strain.
  const marginScale = yieldStrain / (2 * strainScale);
  const slopes = [E, 1 / E, hardening, 1 - hardening, 1 / (1 - hardening)];
  const constants = [...slopes, yieldStrain, sharpness, straightSharpness, straightShare, marginScale];
  return { kind: MENEGOTTO_PINTO, constants, historySize: 7, sign: 1 };
}

function concrete(kind: number, law: Concrete, shape: number, strainScale: number): KernelLaw {
  const { initialTangent: E, strength, peakStrain, lastStrain } = law;
  const constants = [E, 1 / E, strength, peakStrain, 1 / peakStrain, lastStrain, shape, 1 / strainScale];
  return { kind, constants, historySize: 3, sign: 1 };
}

/**
 * The kernel laws whose stresses add up to this law's, or undefined if the kernels cannot serve it.
 * `strainScale` is the strain that counts as 1 in the section's measure of deformation.
 */
export function kernelLaws(law: Law, strainScale: number): KernelLaw[] | undefined {
  const E = law.initialTangent;
  if (law instanceof Elastic) return [bilinear(E, 0, 1e200, -1e200, strainScale)];
  if (law instanceof Bilinear) return [bilinear(E, law.hardeningSlope, law.upper, law.lower, strainScale)];
  if (law instanceof MenegottoPinto && law.isotropic === 0) return [menegottoPinto(law, strainScale)];
  if (law instanceof Multilinear) {
    return [...law.slopes].flatMap((slope, i) => {
      const strength = Math.abs(slope) * law.limits[i];
      return slope === 0 ? [] : [bilinear(slope, 0, strength, -strength, strainScale)];
    });
  }
  if (law instanceof KentPark) return [concrete(KENT_PARK, law, law.descent, strainScale)];
  return law instanceof Mander ? [concrete(MANDER, law, law.exponent, strainScale)] : undefined;
}
