/** Small models in kN and m, as the engine takes them. */
export const G = 9.80665;
export const [E, A, I] = [2e8, 0.01, 2e-4];
export const HEIGHT = 3;

export const modelOf = (parts) => ({
  units: "kN-m",
  geometry: "linear",
  materials: { steel: { type: "elastic", E } },
  sections: { bar: { shape: "general", material: "steel", A, I, Iweak: I / 2, J: I / 10 } },
  springs: {},
  supports: {},
  masses: {},
  diaphragms: [],
  loads: {},
  ...parts,
});

export const bar = (from, to, more = {}) => ({ nodes: [from, to], section: "bar", element: "elastic", ...more });

export const CANTILEVER_STIFFNESS = (3 * E * I) / HEIGHT ** 3;
export const massFor = (period) => CANTILEVER_STIFFNESS * (period / (2 * Math.PI)) ** 2;

/** An oscillator. With a `hinge` law it stands on that spring. */
export const cantilever = ({ period = 1, hinge = undefined, member = {}, ...parts } = {}) =>
  modelOf({
    springs: hinge ? { hinge } : {},
    nodes: { base: [0, 0], top: [0, HEIGHT] },
    supports: { base: "fixed" },
    masses: { top: { ux: massFor(period) } },
    members: { column: bar("base", "top", { ends: [hinge ? "hinge" : "rigid", "rigid"], ...member }) },
    loads: { lateral: { nodes: { top: { fx: 1 } } } },
    levels: ["base", "top"],
    ...parts,
  });

export const SOFTENING = { capRatio: 1.1, preCap: 0.02, postCap: 0.1, residual: 0.3, ultimate: 0.15, lambda: 1 };

/** Two storeys of one bay, with a hinge at every member end, loaded beams and a leaning column. */
export function twoStoreys(law = { type: "imk-peak-oriented", ...SOFTENING }, member = {}) {
  const hinged = (from, to, spring) => bar(from, to, { ends: [spring, spring], ...member });
  const floors = [1, 2];
  const eachFloor = (make) => Object.assign({}, ...floors.map(make));
  return modelOf({
    geometry: "p-delta",
    springs: { column: { ...law, k: 8e5, yield: 260 }, beam: { ...law, k: 4e5, yield: 170 } },
    nodes: Object.assign(
      {},
      ...[0, 1, 2].map((f) => ({ [`A${f}`]: [0, 3 * f], [`B${f}`]: [6, 3 * f], [`L${f}`]: [9, 3 * f] })),
    ),
    supports: { A0: "fixed", B0: "fixed", L0: "pinned" },
    masses: eachFloor((f) => ({ [`A${f}`]: { ux: 30 }, [`B${f}`]: { ux: 30 } })),
    members: eachFloor((f) => ({
      [`left${f}`]: hinged(`A${f - 1}`, `A${f}`, "column"),
      [`right${f}`]: hinged(`B${f - 1}`, `B${f}`, "column"),
      [`beam${f}`]: hinged(`A${f}`, `B${f}`, "beam"),
      [`leaning${f}`]: bar(`L${f - 1}`, `L${f}`, { ends: ["pin", "pin"], ...member }),
    })),
    diaphragms: floors.map((f) => [`B${f}`, `L${f}`]),
    loads: {
      gravity: {
        nodes: eachFloor((f) => ({ [`L${f}`]: { fy: -500 } })),
        members: eachFloor((f) => ({ [`beam${f}`]: { wy: -15 } })),
      },
      lateral: { nodes: eachFloor((f) => ({ [`A${f}`]: { fx: f / 3 } })) },
    },
    damping: { ratio: 0.03, modes: [1, 2] },
    levels: ["A0", "A1", "A2"],
  });
}

/** Samples a function of time, in g. */
export const record = (dt, duration, at) => ({
  dt,
  values: Float64Array.from({ length: Math.round(duration / dt) + 1 }, (_, i) => at(i * dt)),
});

export const along = (...horizontal) => ({ horizontal });

/** Eight seconds of three swelling and fading sines, about 0.3 g at the peak. */
export const quake = (seed = 0) =>
  record(
    0.01,
    8,
    (t) => 0.12 * Math.sin((Math.PI * t) / 8) * [5, 9, 21].reduce((sum, w) => sum + Math.sin((w + seed) * t), 0),
  );

export const relativeError = (found, expected) => Math.abs(found / expected - 1);
