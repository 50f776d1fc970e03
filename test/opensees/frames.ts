/** Small frames that between them use every feature that the export carries over. */
const IMK = { k: 4e5, yield: 260, capRatio: 1.15, preCap: 0.02, postCap: 0.15, residual: 0.3, ultimate: 0.3 };

export const SPRINGS = {
  bilinear: { type: "bilinear", k: 4e5, yield: 260, hardening: 0.004 },
  uneven: { type: "bilinear", k: 4e5, yield: 260, hardening: 0.004, negative: { yield: 170 } },
  multilinear: {
    type: "multilinear",
    k: 4e5,
    yield: 180,
    points: [
      [0.004, 250],
      [0.02, 290],
    ],
  },
  imk: { type: "imk-bilinear", ...IMK, lambda: { strength: 0.8, postCap: 0.6, unloading: 1 } },
  peak: {
    type: "imk-peak-oriented",
    ...IMK,
    lambda: { strength: 0.8, reloading: 0.5 },
    negative: { yield: 190, preCap: 0.015 },
  },
  pinching: { type: "imk-pinching", ...IMK, lambda: 1, pinchForce: 0.6, pinchDeformation: 0.4 },
};

const MATERIALS = {
  steel: { type: "menegotto-pinto", E: 2e8, fy: 3e5, hardening: 0.01, isotropic: 0.02 },
  mild: { type: "bilinear", E: 2e8, fy: 3e5, hardening: 0.02 },
  cover: { type: "kent-park", fc: 3e4, peakStrain: 0.002, residual: 0.4, residualStrain: 0.01 },
  core: { type: "mander", E: 2.7e7, fc: 3e4, pressure: 2000 },
};

const I = { shape: "I", d: 0.36, bf: 0.2, tf: 0.014, tw: 0.009, material: "steel" };
const bars = [
  [0.2, 0.0018],
  [-0.2, 0.0011],
].map(([y, area]) => ({ y, area, material: "mild" }));
const SECTIONS = {
  I: { ...I, fibres: { web: 6, flange: 2, across: 4 } },
  rolled: { ...I, material: "mild", fibres: { web: 6, flange: 1, across: 6 }, residualStress: { pattern: "linear" } },
  sheared: { ...I, shearArea: 0.003, fibres: { web: 6, flange: 2 } },
  box: { shape: "box", h: 0.3, b: 0.26, t: 0.012, material: "steel", fibres: { web: 4, flange: 1, across: 4 } },
  concrete: { shape: "rectangle", b: 0.35, h: 0.5, material: "cover", bars, core: { material: "core", cover: 0.05 } },
};

const common = { units: "kN-m", geometry: "p-delta", materials: MATERIALS, sections: SECTIONS, springs: SPRINGS };

/** Two storeys and one bay, with a leaning column. */
export function plane(column: object, beam: object, rest: object = {}) {
  const floors = [1, 2];
  const each = (entries) => Object.fromEntries(floors.flatMap((floor) => Object.entries(entries(floor, floor - 1))));
  const leaning = { section: "I", element: "elastic", ends: ["pin", "pin"] };
  return {
    ...common,
    nodes: {
      A0: [0, 0],
      B0: [6, 0],
      C0: [9, 0],
      ...each((n) => ({ [`A${n}`]: [0, 3.5 * n], [`B${n}`]: [6, 3.5 * n], [`C${n}`]: [9, 3.5 * n] })),
    },
    supports: { A0: "fixed", B0: "fixed", C0: "pinned" },
    masses: each((n) => ({ [`A${n}`]: { ux: 30 }, [`B${n}`]: { ux: 30 } })),
    members: each((n, below) => ({
      [`left-${n}`]: { nodes: [`A${below}`, `A${n}`], section: "I", ...column },
      [`right-${n}`]: { nodes: [`B${below}`, `B${n}`], section: "I", ...column },
      [`beam-${n}`]: { nodes: [`A${n}`, `B${n}`], section: "I", ...beam },
      [`leaning-${n}`]: { nodes: [`C${below}`, `C${n}`], ...leaning },
    })),
    diaphragms: floors.map((n) => [`A${n}`, `B${n}`, `C${n}`]),
    loads: {
      gravity: {
        nodes: each((n) => ({ [`C${n}`]: { fy: -400 } })),
        members: each((n) => ({ [`beam-${n}`]: { wy: -25 } })),
      },
      lateral: { nodes: { A1: { fx: 1 }, A2: { fx: 2 } } },
    },
    damping: { ratio: 0.03, modes: [1, 2] },
    levels: ["A0", "A1", "A2"],
    ...rest,
  };
}

/** One storey on four columns, under a rigid floor whose mass is off centre. */
export function space(column: object, beam: object, rest: object = {}) {
  const corners = Object.entries({ A: [0, 0], B: [6, 0], C: [6, 5], D: [0, 5] });
  const each = (entries) =>
    Object.fromEntries(
      corners.flatMap(([name, point], i) => Object.entries(entries(name, point, corners[(i + 1) % 4][0]))),
    );
  return {
    ...common,
    nodes: {
      ...each((name, point) => ({ [`${name}0`]: [...point, 0], [`${name}1`]: [...point, 3.5] })),
      M: [3.6, 2.9, 3.5],
    },
    supports: each((name) => ({ [`${name}0`]: "fixed" })),
    masses: { M: { ux: 150, uy: 150, rz: 800 } },
    members: each((name, _, next) => ({
      [`column-${name}`]: { nodes: [`${name}0`, `${name}1`], section: "box", ...column },
      [`beam-${name}`]: { nodes: [`${name}1`, `${next}1`], section: "I", ...beam },
    })),
    diaphragms: [["M", "A1", "B1", "C1", "D1"]],
    loads: { gravity: { members: each((name) => ({ [`beam-${name}`]: { wz: -30 } })) } },
    damping: { ratio: 0.03, modes: [1, 3] },
    levels: ["A0", "A1"],
    ...rest,
  };
}

export const hinged = (spring: string, rest: object = {}) => ({ element: "elastic", ends: [spring, spring], ...rest });
export const fibre = (section: string, rest: object = {}) => ({ element: "fibre", section, ...rest });
