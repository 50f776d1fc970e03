import { z } from "zod";
import type { SectionDefinition } from "../../mechanics/sections/section.js";
import { didYouMean } from "../document/suggest.js";
import { nameSchema, type Quantities } from "../quantities.js";
import type { CheckContext } from "./member-kind.js";

export function sectionSchema(q: Quantities): z.ZodType<SectionDefinition> {
  return z.discriminatedUnion("shape", [
    z.strictObject({
      shape: z.literal("general"),
      material: nameSchema,
      A: q.positive("area"),
      I: q.positive("inertia"),
      Iweak: q.positive("inertia").optional(),
      J: q.positive("inertia").optional(),
    }),
  ]);
}

export function checkSection(section: SectionDefinition, { model, dimension, report }: CheckContext): void {
  if (!Object.hasOwn(model.materials, section.material)) {
    const hint = didYouMean(section.material, Object.keys(model.materials));
    report.error(["material"], `no material is named "${section.material}"${hint}`);
  }
  for (const key of ["Iweak", "J"] as const) {
    if (dimension === 3 && section[key] === undefined) report.error([], `a space frame needs "${key}"`);
  }
}
