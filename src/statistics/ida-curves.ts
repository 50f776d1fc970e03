import type { Capacity, IdaPoint } from "../analysis/ida/trace.js";
import { greatest, quantile } from "./descriptive.js";

export interface TracedRecord {
  points: readonly IdaPoint[];
  capacity: Capacity;
}

/** Percentiles of the peak drift over the records; null where that percentile has collapsed. */
export interface IdaCurvePoint {
  im: number;
  drift16: number | null;
  drift50: number | null;
  drift84: number | null;
  /** How many records are known at this intensity, and how many of them have collapsed. */
  records: number;
  collapsed: number;
}

const LEAST_POINTS = 40;

/** A record's drift at any intensity: straight between its runs, Infinity from its collapse, undefined where unknown. */
function driftCurve({ points, capacity }: TracedRecord): (im: number) => number | undefined {
  const completed = points.filter(({ im, status }) => status === "completed" && im <= capacity.survivedIm);
  const curve = [{ im: 0, peakDrift: 0 }, ...completed.sort((a, b) => a.im - b.im)];
  return (im) => {
    if (im >= (capacity.collapseIm ?? Infinity)) return Infinity;
    const above = curve.findIndex((point) => point.im >= im);
    if (above === 0) return 0;
    if (above < 0) return capacity.status === "found" ? curve[curve.length - 1].peakDrift : undefined;
    const [from, to] = [curve[above - 1], curve[above]];
    return from.peakDrift + ((im - from.im) / (to.im - from.im)) * (to.peakDrift - from.peakDrift);
  };
}

/** Round intensities from zero to the top, at 1, 2 or 5 times a power of ten. */
function roundIntensities(top: number): number[] {
  const widest = top / LEAST_POINTS;
  const power = 10 ** Math.floor(Math.log10(widest));
  const step = power * ([5, 2].find((factor) => factor * power <= widest) ?? 1);
  return Array.from({ length: Math.ceil(top / step) + 1 }, (_, i) => Number((i * step).toPrecision(12)));
}

/** The 16, 50 and 84% IDA curves (Vamvatsikos and Cornell, 2002), as far as most records are known and any stands. */
export function idaCurves(records: readonly TracedRecord[]): IdaCurvePoint[] {
  const reached = records.map(({ capacity }) => capacity.collapseIm ?? capacity.survivedIm);
  const top = quantile(reached, 0.9) || greatest(reached);
  if (!(top > 0)) return [];
  const curves = records.map(driftCurve);
  return roundIntensities(top).flatMap((im) => {
    const drifts = curves.map((curve) => curve(im)).filter((drift) => drift !== undefined);
    const [drift16, drift50, drift84] = [0.16, 0.5, 0.84]
      .map((probability) => quantile(drifts, probability))
      .map((drift) => (drift < Infinity ? drift : null));
    if (drift16 === null || 2 * drifts.length <= records.length) return [];
    const collapsed = drifts.filter((drift) => drift === Infinity).length;
    return [{ im, drift16, drift50, drift84, records: drifts.length, collapsed }];
  });
}
