import { calibrateLoadFactors } from "../../statistics/reliability/load-factors.js";
import type { RunResult } from "../../study/jobs.js";
import { buckling } from "./buckling.js";
import { column, interaction } from "./column.js";
import { sketch, spectrum } from "./exhibits.js";
import { collapseGuess, intensity } from "./intensity.js";
import { designAnalysis, ownTimeStep, sway } from "./magnification.js";
import { modal } from "./modal.js";
import { pushover } from "./pushover.js";
import { designPoint, simulation } from "./reliability.js";
import { staticPath } from "./static.js";
import { summary } from "./summary.js";
import type { TaskInputs } from "./task.js";
import { timeHistory } from "./time-history.js";

/** What a worker does for each `Run.task`. The names are part of stored keys. Import only types from study/. */
export const TASKS: Record<string, (settings: never, inputs: TaskInputs) => RunResult> = {
  summary,
  modal,
  buckling,
  static: staticPath,
  pushover,
  "time-history": timeHistory,
  intensity,
  sketch,
  spectrum,
  "collapse-guess": collapseGuess,
  form: designPoint,
  "monte-carlo": simulation,
  "load-factors": calibrateLoadFactors,
  interaction,
  column,
  design: designAnalysis,
  sway,
  "time-step": ownTimeStep,
};
