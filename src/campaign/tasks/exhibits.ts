import { type Sketch, sketchFrame } from "../../analysis/sketch.js";
import { spectrumOf } from "../../motions/scaling.js";
import { periodsBetween } from "../../motions/spectra.js";
import type { TaskInputs } from "./task.js";

export interface SpectrumSettings {
  from: number;
  to: number;
  count: number;
}

/** In g, at periods evenly spaced in their logarithm. A pair's is the geometric mean of its two. */
export interface Spectrum {
  status: "completed";
  sa: number[];
}

export function sketch(_: object, { frame }: TaskInputs): Sketch {
  return sketchFrame(frame());
}

export function spectrum({ from, to, count }: SpectrumSettings, { shaking }: TaskInputs): Spectrum {
  const sa = spectrumOf(shaking.horizontal, periodsBetween(from, to, count));
  return { status: "completed", sa: sa.map((value) => Number(value.toPrecision(4))) };
}
