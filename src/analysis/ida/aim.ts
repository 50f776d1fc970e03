/** Where to look for the collapse next. Nothing here decides a result: a poor aim only costs runs. */
import type { Evidence } from "./evidence.js";
import type { IdaPoint, IdaSettings } from "./trace.js";

/** The hunt starts this far below the guess, where a survival also fills the curve. */
const START = 0.65;
/** The logarithmic reserve ln(collapse/im) of a survivor is taken as log-logistic with this shape. */
const SHAPE = 2.5;

/** The median logarithmic reserve of a survivor, from how far its drift is from the limit. */
function medianReserve({ peakDrift }: IdaPoint, collapseDrift: number): number {
  const share = Math.min(Math.max(peakDrift / collapseDrift, 1e-3), 0.999);
  return -0.6 * Math.log(share || 1e-3);
}

/** The intensity that the collapse is as likely to lie above as below. */
export function aim({ guess, tolerance, collapseDrift }: IdaSettings, evidence: Evidence): number {
  const { survivors, survived, collapsed } = evidence;
  if (survived === 0) return collapsed === Infinity ? START * guess : collapsed * Math.min(START, collapsed / guess);
  const cell = -0.97 * Math.log(1 - tolerance);
  const width = Math.log(collapsed / survived);
  const median = medianReserve(survivors[survivors.length - 1], collapseDrift);
  const half = 0.5 / (1 + (median / width) ** SHAPE);
  // Each forecast that the frame has outlived doubles the least stride, so a misleading curve costs few runs.
  const outlived = survivors.filter((point) => point.im * Math.exp(medianReserve(point, collapseDrift)) < survived);
  const least = Math.min(cell * 2 ** (outlived.length - 2), width / 2);
  const stride = Math.max(median * (half / (1 - half)) ** (1 / SHAPE), least);
  const cells = Math.max(Math.min(Math.round(stride / cell), Math.ceil(width / cell) - 1), 1);
  return survived * Math.exp(Math.min(cells * cell, width - 0.02 * cell));
}
