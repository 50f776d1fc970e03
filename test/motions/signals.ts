/** A record of `shape(t)` in g. */
export function signal(shape, duration, dt = 0.005) {
  return { dt, values: Float64Array.from({ length: Math.round(duration / dt) + 1 }, (_, i) => shape(i * dt)) };
}

export const sine = (amplitude, period, duration, dt = 0.005) =>
  signal((t) => amplitude * Math.sin((2 * Math.PI * t) / period), duration, dt);

export const times = ({ dt, values }, factor) => ({ dt, values: values.map((value) => value * factor) });

/** A short, irregular burst that differs with the seed. */
export const burst = (seed, duration = 4, dt = 0.01) =>
  signal(
    (t) =>
      [1, 2, 3, 4].reduce(
        (sum, k) => sum + Math.sin((k * k + 0.37 * seed) * 2.1 * t + seed * k) * (1.2 + Math.sin(seed * k * 1.7)),
        0,
      ) *
      0.06 *
      Math.sin((Math.PI * t) / duration),
    duration,
    dt,
  );
