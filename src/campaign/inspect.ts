import type { Inspect } from "../study/plan-frames.js";
import type { Pool } from "./pool.js";

/** Prepares frames in the workers, which then have the last ones ready for their runs. */
export function inspectIn(pool: Pool): Inspect {
  return async (model, needs) => JSON.parse((await pool.run({ task: "summary", model, settings: { needs } })).json);
}
