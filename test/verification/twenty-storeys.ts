const [E, fy] = [2e11, 3e8];
const section = (EI, Ms, Mp, EA = 3e9) => ({ shape: "general", A: EA / E, I: EI / E, S: Ms / fy, Z: Mp / fy });

/** The frame of Li and Li (2007), Table 14.5, in N and m. It has no gravity load, and they give its beams no area. */
export const TWENTY_STOREYS = {
  storeys: { count: 20, height: 3.6, first: 4.5 },
  bays: [6, 8],
  steel: { E, fy },
  sections: {
    left: section(1.57e8, 0.77e6, 0.91e6, 2.975e9),
    middle: section(4.83e8, 1.84e6, 2.16e6, 4.45e9),
    right: section(2.4e8, 1.06e6, 1.25e6, 3.42e9),
    short: section(1.57e8, 0.62e6, 0.73e6),
    long: section(2.4e8, 0.85e6, 1e6),
  },
  columns: { "line A": "left", "line B": "middle", "line C": "right" },
  beams: { "bay 1": "short", "bay 2": "long" },
  hinges: { type: "bilinear" },
  weights: 27_000 * 9.80665,
  gravityFactor: 0,
  lateral: Array.from({ length: 20 }, (_, floor) => floor + 1),
};
