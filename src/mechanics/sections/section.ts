import { createLaw, type LawDefinition } from "../laws/create-law.js";

export interface GeneralSection {
  shape: "general";
  material: string;
  A: number;
  I: number;
  Iweak?: number;
  J?: number;
}

export type SectionDefinition = GeneralSection;

/** Elastic rigidities. A shear rigidity is Infinity where the section gives no shear area. */
export interface Rigidities {
  EA: number;
  /** About the strong axis, which is the bending of a plane frame. */
  EI: number;
  EIweak: number;
  GJ: number;
  /** For shear along the web, which goes with EI. */
  GAs: number;
  GAsWeak: number;
}

export function rigidities(section: SectionDefinition, materials: Record<string, LawDefinition>): Rigidities {
  const E = createLaw(materials[section.material]).initialTangent;
  return {
    EA: E * section.A,
    EI: E * section.I,
    EIweak: E * (section.Iweak ?? 0),
    GJ: (E / 2.6) * (section.J ?? 0),
    GAs: Infinity,
    GAsWeak: Infinity,
  };
}
