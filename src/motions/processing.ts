import type { Accelerogram } from "../analysis/shaking.js";
import { butterworth } from "./filters.js";
import { ariasTimes } from "./measures.js";

/** Subtracts the polynomial of this degree that fits the accelerations best, by least squares. */
export function correctBaseline({ values, dt }: Accelerogram, degree: number): Accelerogram {
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const without = (series: Float64Array, shape: Float64Array): Float64Array => {
    const share = dot(series, shape) / dot(shape, shape);
    return series.map((value, i) => value - share * shape[i]);
  };
  // The powers of time are made orthogonal over the samples, so that each can be removed by itself.
  const shapes: Float64Array[] = [];
  for (let power = 0; power <= Math.min(degree, values.length - 1); power++) {
    const monomial: Float64Array = values.map((_, i) => ((2 * i) / (values.length - 1) - 1) ** power);
    shapes.push(shapes.reduce(without, monomial));
  }
  return { dt, values: shapes.reduce(without, values) };
}

export interface Band {
  /** Corner frequencies in Hz, below half the sampling rate. Half the amplitude passes at each. */
  highPass?: number;
  lowPass?: number;
  /** Of each of the two passes. By default 4. */
  order?: number;
}

const LONGEST_PAD = 1e6;

/** A Butterworth filter run forwards and backwards, so that it shifts no phase. The record keeps its length. */
export function bandPass({ values, dt }: Accelerogram, { highPass, lowPass, order = 4 }: Band): Accelerogram {
  const corners = [highPass, lowPass].filter((corner) => corner !== undefined);
  if (corners.some((corner) => !(corner > 0 && corner * dt < 0.5))) {
    throw new RangeError(`a filter's corner must lie between 0 and ${0.5 / dt} Hz`);
  }
  // The first pass rings on after the record, and the second needs that tail (Boore, 2005).
  const pad = Math.min(Math.ceil((3 * order) / (Math.min(...corners) * dt)), LONGEST_PAD);
  const padded = new Float64Array(values.length + pad);
  padded.set(values);
  for (let pass = 0; pass < 2; pass++) {
    if (highPass) butterworth(padded, "high-pass", highPass * dt, order);
    if (lowPass) butterworth(padded, "low-pass", lowPass * dt, order);
    padded.reverse();
  }
  return { dt, values: padded.slice(0, values.length) };
}

/** The span of time that holds, for every one of the components, these shares of its Arias intensity. */
export function ariasWindow(components: readonly Accelerogram[], shares: readonly [number, number]): [number, number] {
  const times = components.map((component) => ariasTimes(component, shares));
  return [Math.min(...times.map(([start]) => start)), Math.max(...times.map(([, end]) => end))];
}

/** The samples that cover a span of time. */
export function cut({ values, dt }: Accelerogram, [start, end]: readonly [number, number]): Accelerogram {
  const first = Math.min(Math.floor(start / dt), values.length - 2);
  return { dt, values: values.slice(first, Math.max(Math.ceil(end / dt) + 1, first + 2)) };
}
