import { z } from "zod";
import type { LawDefinition } from "../../mechanics/laws/create-law.js";
import type { Quantities } from "../quantities.js";

export function lawSchema(q: Quantities, role: "material" | "spring"): z.ZodType<LawDefinition> {
  const slope = role === "material" ? { E: q.positive("stress") } : { k: q.positive("rotationalStiffness") };
  return z.discriminatedUnion("type", [z.strictObject({ type: z.literal("elastic"), ...(slope as object) })]);
}
