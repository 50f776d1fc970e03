/**
 * One causal pass of a Butterworth filter, in place, as a cascade of second-order sections from the bilinear
 * transform. `corner` is in cycles per sample, below one half.
 */
export function butterworth(values: Float64Array, kind: "low-pass" | "high-pass", corner: number, order: number): void {
  const k = Math.tan(Math.PI * corner);
  const sign = kind === "low-pass" ? 1 : -1;
  for (let pole = 0; pole < Math.floor(order / 2); pole++) {
    const width = 2 * Math.sin((Math.PI * (2 * pole + 1)) / (2 * order));
    const scale = 1 / (1 + width * k + k * k);
    const gain = (kind === "low-pass" ? k * k : 1) * scale;
    section(values, [gain, 2 * sign * gain, gain, 2 * (k * k - 1) * scale, (1 - width * k + k * k) * scale]);
  }
  if (order % 2 === 1) {
    const gain = (kind === "low-pass" ? k : 1) / (1 + k);
    section(values, [gain, sign * gain, 0, (k - 1) / (k + 1), 0]);
  }
}

function section(values: Float64Array, [b0, b1, b2, a1, a2]: number[]): void {
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    const input = values[i];
    values[i] = b0 * input + first;
    first = b1 * input - a1 * values[i] + second;
    second = b2 * input - a2 * values[i];
  }
}
