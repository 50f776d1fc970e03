import { z } from "zod";
import { type ParameterValue, valuesSchema } from "./values.js";

const value = z.custom<ParameterValue>((given) => given !== null && given !== undefined, "a value is missing");

/** The values of each parameter, by name. */
export const parametersSchema = z.record(z.string(), valuesSchema(value));

export type ParameterSpecs = z.output<typeof parametersSchema>;
