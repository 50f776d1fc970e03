import type { LawDefinition } from "../../mechanics/laws/create-law.js";
import type { GeneralSection, SectionDefinition } from "../../mechanics/sections/definitions.js";
import type { Hinge, HingeSite } from "../hinges/hinge.js";

/** A section together with its materials: all that a building needs to know of either. In the model's units. */
export interface Profile {
  name: string;
  /** Overall; zero where unknown. */
  depth: number;
  width: number;
  E: number;
  /** How its members are modelled unless the building says; with hinge springs by default. */
  element?: "fibre";
  /** The section of an elastic member under this gravity compression. */
  elastic(axial: number): GeneralSection;
  /** The section of a fibre member, if its shape is known. */
  fibres(): SectionDefinition | undefined;
  /** The laws that those sections name. */
  materials: Record<string, LawDefinition>;
  /** The plastic or nominal moment at a hinge, without hardening; the mean of both senses. NaN where unknown. */
  strength(site: HingeSite): number;
  hinge(site: HingeSite): Hinge;
}
