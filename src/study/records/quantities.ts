import { z } from "zod";

export const seconds = z.number().positive();

export function range(end: z.ZodType<number>): z.ZodType<[number, number]> {
  return z.tuple([end, end]).refine(([from, to]) => from < to, "a range goes from its lower end to its higher");
}
