/** The 5% pseudo-acceleration in g at a period in seconds. */
export type Spectrum = (period: number) => number;

/** The two-period design spectrum of ASCE 7-16, section 11.4.6. `tl` is the long-period transition, in seconds. */
export function asce7Spectrum({ sds, sd1, tl }: { sds: number; sd1: number; tl: number }): Spectrum {
  const plateauEnd = sd1 / sds;
  return (period) => {
    if (period < 0.2 * plateauEnd) return sds * (0.4 + (3 * period) / plateauEnd);
    if (period <= plateauEnd) return sds;
    return period <= tl ? sd1 / period : (sd1 * tl) / period ** 2;
  };
}

/** S, TB, TC and TD by ground type, from EN 1998-1:2004, tables 3.2 and 3.3. */
const EUROCODE_8 = {
  1: {
    A: [1, 0.15, 0.4, 2],
    B: [1.2, 0.15, 0.5, 2],
    C: [1.15, 0.2, 0.6, 2],
    D: [1.35, 0.2, 0.8, 2],
    E: [1.4, 0.15, 0.5, 2],
  },
  2: {
    A: [1, 0.05, 0.25, 1.2],
    B: [1.35, 0.05, 0.25, 1.2],
    C: [1.5, 0.1, 0.25, 1.2],
    D: [1.8, 0.1, 0.3, 1.2],
    E: [1.6, 0.05, 0.25, 1.2],
  },
} as const;

export interface Eurocode8Site {
  /** The design acceleration on rock, in g. */
  ag: number;
  ground: keyof (typeof EUROCODE_8)[1];
  type: 1 | 2;
  /** A national annex's values, in place of the recommended ones. */
  soilFactor?: number;
  tb?: number;
  tc?: number;
  td?: number;
}

/** The horizontal elastic spectrum of EN 1998-1:2004, section 3.2.2.2. Its last branch goes on beyond 4 s. */
export function eurocode8Spectrum(site: Eurocode8Site): Spectrum {
  const usual = EUROCODE_8[site.type][site.ground];
  const { ag, soilFactor = usual[0], tb = usual[1], tc = usual[2], td = usual[3] } = site;
  return (period) => {
    if (period <= tb) return ag * soilFactor * (1 + (1.5 * period) / tb);
    return 2.5 * ag * soilFactor * Math.min(1, tc / period) * Math.min(1, td / period);
  };
}

/** Straight between the points on logarithmic axes, or on plain ones next to a zero. `periods` must rise. */
export function interpolated(periods: readonly number[], values: readonly number[]): Spectrum {
  return (period) => {
    const after = periods.findIndex((known) => known >= period);
    if (after <= 0) return values.at(after) as number;
    const [t0, t1, v0, v1] = [periods[after - 1], periods[after], values[after - 1], values[after]];
    if (t0 * v0 * v1 === 0) return v0 + ((v1 - v0) * (period - t0)) / (t1 - t0);
    return v0 * (v1 / v0) ** (Math.log(period / t0) / Math.log(t1 / t0));
  };
}
