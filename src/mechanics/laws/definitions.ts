import type { JointDefinition } from "../joints/definitions.js";
import type { ChangManderLaw } from "./chang-mander/envelope.js";
import type { HanLaw } from "./chang-mander/han.js";
import type { ShenLaw } from "./shen/constants.js";

/** A material has `E` and `fy`; a spring has `k` and `yield`. */
export interface Stiffness {
  E?: number;
  k?: number;
}

export interface Strength {
  fy?: number;
  yield?: number;
}

export interface ElasticLaw extends Stiffness {
  type: "elastic";
}

export interface BilinearLaw extends Stiffness, Strength {
  type: "bilinear";
  /** The slope after yield over the initial one; 0 by default. */
  hardening?: number;
  /** The strength of the negative side, as a positive number, where it differs. */
  negative?: Strength;
}

export interface MenegottoPintoLaw extends Stiffness, Strength {
  type: "menegotto-pinto";
  hardening?: number;
  /** R0, the sharpness of the first bend; 20 by default. */
  sharpness?: number;
  /** The growth of the yield stress, as a share of it, when the strain has spanned twice the yield strain. */
  isotropic?: number;
}

export interface KentParkLaw {
  type: "kent-park";
  fc: number;
  peakStrain: number;
  residual: number;
  residualStrain: number;
}

export interface ManderLaw {
  type: "mander";
  E: number;
  /** The unconfined strength. */
  fc: number;
  /** The unconfined strain at that strength; 0.002 by default. */
  peakStrain?: number;
  /** The effective confining pressure; 0 by default. */
  pressure?: number;
  /** The strain at which the hoops break or the cover spalls. The stress then falls to zero at twice this strain. */
  ultimate?: number;
}

export interface SarginLaw {
  type: "sargin";
  /** The initial slope. */
  E: number;
  fc: number;
  peakStrain: number;
  /** The strain at which it crushes. The stress then falls to zero at twice this strain. */
  ultimate: number;
}

export interface MultilinearLaw extends Stiffness, Strength {
  type: "multilinear";
  /** The corners after yield, as strain and stress. The stress stays level after the last. */
  points: [number, number][];
}

export interface KishiChenLaw extends Stiffness {
  type: "kishi-chen";
  /** The ultimate moment, which the curve approaches. */
  capacity: number;
  /** The shape parameter n. */
  exponent: number;
}

export interface LiShenLaw extends Stiffness {
  type: "li-shen";
  /** The plastic moment, beyond which the slope is `hardening` times the initial one. */
  capacity: number;
  hardening: number;
  /** At the plastic moment; four times the elastic rotation by default. */
  rotation?: number;
}

export interface BucklingBraceLaw {
  type: "buckling-brace";
  E: number;
  fy: number;
  /** The stress at first buckling. */
  buckling: number;
  /** The share of it that is left afterwards; 0.5 by default. */
  residual?: number;
  /** The shortening, as a strain, over which the rest is lost; 2·fy/E by default. */
  postBuckling?: number;
}

/** One side of an Ibarra-Medina-Krawinkler backbone, in positive numbers. */
export interface ImkSide extends Strength {
  capRatio: number;
  preCap: number;
  postCap: number;
  residual: number;
  /** Without it, strength is never lost outright. */
  ultimate?: number;
}

/** Energy capacities over the yield force, one for each mode of cyclic deterioration. A mode left out is off. */
export interface ImkLambdas {
  strength?: number;
  postCap?: number;
  unloading?: number;
  reloading?: number;
}

interface ImkKeys extends Stiffness, ImkSide {
  /** One number serves every mode. Without it, or at 0, nothing deteriorates cyclically. */
  lambda?: number | ImkLambdas;
  negative?: Partial<ImkSide>;
}

export interface ImkBilinearLaw extends ImkKeys {
  type: "imk-bilinear";
}

export interface ImkPeakOrientedLaw extends ImkKeys {
  type: "imk-peak-oriented";
}

export interface ImkPinchingLaw extends ImkKeys {
  type: "imk-pinching";
  /** κf: the share of the peak-oriented force that is left at the break point. At 1 nothing is pinched. */
  pinchForce: number;
  /** κd: the break point lies at 1 − κd times the permanent deformation of the side's peak. */
  pinchDeformation: number;
}

export type ImkLaw = ImkBilinearLaw | ImkPeakOrientedLaw | ImkPinchingLaw;

/** A law as a model file gives it, in the model's units. */
export type LawDefinition =
  | ElasticLaw
  | BilinearLaw
  | MenegottoPintoLaw
  | MultilinearLaw
  | KentParkLaw
  | ManderLaw
  | SarginLaw
  | ChangManderLaw
  | HanLaw
  | ShenLaw
  | KishiChenLaw
  | LiShenLaw
  | BucklingBraceLaw
  | JointDefinition
  | ImkLaw;

export function stiffnessOf(definition: Stiffness): number {
  const stiffness = definition.E ?? definition.k;
  if (stiffness === undefined) throw new Error("a law needs E or k");
  return stiffness;
}

/** The strength of the first of `sides` that gives one. */
export function strengthOf(...sides: (Strength | undefined)[]): number {
  const strength = sides.map((side) => side?.fy ?? side?.yield).find((value) => value !== undefined);
  if (strength === undefined) throw new Error("a yielding law needs fy or yield");
  return strength;
}
