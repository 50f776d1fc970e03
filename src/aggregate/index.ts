import type { Aggregator } from "./aggregator.js";
import { buckling } from "./buckling.js";
import { calibration } from "./calibration/calibration.js";
import { twins } from "./calibration/twins.js";
import { collapse } from "./collapse/index.js";
import { frames } from "./frames.js";
import { hinges, histories, members } from "./member-response.js";
import { motions } from "./motions.js";
import { path } from "./path.js";
import { factors } from "./reliability/factors.js";
import { margins } from "./reliability/margins.js";
import { systemReliability } from "./reliability/system.js";
import { runs } from "./runs.js";
import { storeys } from "./storeys.js";

/** Answers are printed in this order. */
export const AGGREGATORS: Aggregator[] = [
  frames,
  motions,
  runs,
  storeys,
  path,
  buckling,
  members,
  hinges,
  histories,
  collapse,
  margins,
  systemReliability,
  factors,
  twins,
  calibration,
];
