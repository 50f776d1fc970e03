import { bucklingFactor, elasticFrame } from "./frames.js";

const COLUMN = { section: "column", element: "second-order" };
const STIFF_AREA = 1e7;

/** A bar that gives `node` a lateral stiffness, or a support if that is infinite. */
function withSwaySpring(model, node: string, stiffness: number) {
  if (stiffness === Infinity) model.supports[node] = [...(model.supports[node] ?? []), "ux"];
  else if (stiffness > 0) {
    model.nodes.wall = [-1, 1];
    model.supports.wall = "fixed";
    model.sections.bar = { A: stiffness, I: 1 };
    model.members.bar = { nodes: ["wall", node], section: "bar", ends: ["pin", "pin"], geometry: "linear" };
  }
  return model;
}

const lengthFactor = (model): number => Math.PI / Math.sqrt(bucklingFactor(elasticFrame(model)));

/**
 * Li and Li's subframe: a unit column whose ends are held by springs of 6k in sway, or 2k without, and whose top has
 * the lateral stiffness `sway`. The lower buckling load of the two governs.
 */
export function subframeFactor(k1: number, k2: number, sway: number): number {
  const factor = (multiple: number, lateral: number): number => {
    const [base, top] = [k2, k1].map((k) => (k === 0 ? "pin" : k === Infinity ? "rigid" : `k${k}`));
    const finite = [k1, k2].filter((k) => k > 0 && k < Infinity);
    const model = {
      sections: { column: { A: STIFF_AREA, I: 1 } },
      springs: Object.fromEntries(finite.map((k) => [`k${k}`, { type: "elastic", k: multiple * k }])),
      nodes: { base: [0, 0], top: [0, 1] },
      supports: { base: "fixed", top: ["rz"] },
      members: { column: { nodes: ["base", "top"], ends: [base, top], ...COLUMN } },
      loads: { load: { nodes: { top: { fy: -1 } } } },
    };
    return lengthFactor(withSwaySpring(model, "top", lateral));
  };
  return Math.max(factor(2, Infinity), sway < Infinity ? factor(6, sway) : 0);
}

/** A square, axially rigid portal with a unit load on each unit column, and a lateral stiffness of `sway` for each. */
export function portalFactor(beamRatio: number, sway: number, base = "fixed"): number {
  const model = {
    sections: { column: { A: STIFF_AREA, I: 1 }, beam: { A: STIFF_AREA, I: Math.min(beamRatio, 1e6) } },
    nodes: { a: [0, 0], b: [0, 1], c: [1, 1], d: [1, 0] },
    supports: { a: base, d: base },
    members: {
      left: { nodes: ["a", "b"], ...COLUMN },
      right: { nodes: ["d", "c"], ...COLUMN },
      beam: { nodes: ["b", "c"], section: "beam" },
    },
    loads: { load: { nodes: { b: { fy: -1 }, c: { fy: -1 } } } },
  };
  return lengthFactor(withSwaySpring(model, "b", 2 * sway));
}
