import type { PreparedFrame } from "../../analysis/prepared-frame.js";
import type { Shaking } from "../../analysis/shaking.js";

/** Each is there only if the run names a model, or a motion. */
export interface TaskInputs {
  /** Compiled and under gravity; the worker keeps it for the next run. */
  frame(): PreparedFrame;
  shaking: Shaking;
}
