import type { ResidualStress } from "../../mechanics/sections/definitions.js";
import type { Plates } from "../sections/steel-shape.js";

type Axis = { axis?: "strong" | "weak" };

/** `count` things side by side at each of `offsets` on both sides of the centre, or once for an offset of zero. */
export interface Layers {
  offsets: number[];
  count: number;
}

export interface RectangularColumn {
  shape: "rectangle";
  b: number;
  h: number;
  bars: (Layers & { diameter: number })[];
  profiles: (Layers & Axis & { section: string })[];
}

export interface RoundColumn {
  shape: "circle";
  D: number;
  bars: { count: number; radius: number; diameter: number }[];
}

export type ColumnSection = Plates | RectangularColumn | RoundColumn;

/** A pinned column under an eccentric load, as the key `column` of a model gives it, in the model's units. */
export interface Column extends Axis {
  section: string;
  sections: Record<string, ColumnSection>;
  concrete?: { fck: number; E?: number; creep: number; sustained?: number };
  bars: { fy: number; E: number };
  steel?: { fy: number; E: number; residualStress: ResidualStress["pattern"] | "none"; residualRatio?: number };
  /** Partial factors on the strengths, and on the concrete's modulus. */
  factors: { concrete: number; modulus: number; bars: number; steel: number };
  length?: number;
  /** Relative, as in EN 1994-1-1. */
  slenderness?: number;
  /** At the top, over the depth. */
  eccentricity: number;
  endMomentRatio: number;
  bow?: number;
  members: number;
}

/**
 * What a designer knows of a column, under the names that formulas use. The suffixes are c for the concrete, s for the
 * bars, a for the profiles and g for the gross section. All that belongs to an absent material is zero.
 */
export type ColumnFacts = Record<(typeof COLUMN_FACTS)[number], number> & { section: string };

export const COLUMN_FACTS = [
  ...(["L", "h", "e", "eccentricity", "rm", "bow", "slenderness", "lambda", "creep", "sustained"] as const),
  ...(["steel_share", "bar_ratio", "Npl", "fck", "fcd", "Ecm", "Ecd", "fsk", "fsd", "Es", "fy", "fyd", "Ea"] as const),
  ...(["Ag", "Ac", "As", "Aa", "Ig", "Ic", "Is", "Ia", "MPa", "mm"] as const),
] as const;

/** The names of what the generator makes. */
export const COLUMN = { section: "column", load: "eccentric" } as const;
