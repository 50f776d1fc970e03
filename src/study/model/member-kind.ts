import type { z } from "zod";
import type { SectionDefinition } from "../../mechanics/sections/section.js";
import type { MemberPlacement, Model } from "../../structure/model.js";
import type { Quantities } from "../quantities.js";

/** Where a check puts what it finds. `path` starts inside the thing being checked; `[]` is the thing itself. */
export interface Report {
  error(path: (string | number)[], message: string): void;
  warning(path: (string | number)[], message: string): void;
}

export interface CheckContext {
  model: Model;
  dimension: 2 | 3;
  report: Report;
}

/** How one value of a member's `element` is read. */
export interface MemberKind<Definition extends { element: string } = { element: string }> {
  element: Definition["element"];
  /** The schemas of the keys that this kind adds to those that every member has. */
  keys(q: Quantities): z.ZodRawShape;
  /** Runs once the member's nodes and section, and the section's materials, are known to be sound. */
  check?(member: MemberPlacement & Definition, context: CheckContext & { section: SectionDefinition }): void;
}
