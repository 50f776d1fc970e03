import type { TimeHistoryResult, TimeHistorySettings } from "../../analysis/outcomes.js";
import { runTimeHistory } from "../../analysis/time-history.js";
import type { TaskInputs } from "./task.js";

export function timeHistory(settings: TimeHistorySettings, { frame, shaking }: TaskInputs): TimeHistoryResult {
  return runTimeHistory(frame(), shaking, settings);
}
