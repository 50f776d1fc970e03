// One three-storey, two-bay steel frame with a leaning column, in kN and m, made of any kind of inelastic member.
const [E, FY, STOREY, BAY, FLOOR_WEIGHT, BEAM_LOAD] = [200e6, 345e3, 4, 7, 3000, 25];
const SHAPES = {
  column: { d: 0.38, bf: 0.37, tf: 0.026, tw: 0.016 },
  beam: { d: 0.54, bf: 0.21, tf: 0.019, tw: 0.012 },
};

// Steel that hardens by 1% in the end sections of a five-point member acts like hinges that harden by 3%.
const [STEEL_HARDENING, HINGE_HARDENING] = [0.01, 0.03];
const KINDS = {
  "end-springs": { element: "elastic" },
  "plastic-hinges": { element: "hinged", hardening: HINGE_HARDENING },
  "refined-hinges": { element: "hinged", softening: "li", hardening: HINGE_HARDENING },
  "stress-resultant": { element: "stress-resultant", hardening: STEEL_HARDENING },
  "force-fibres": { element: "fibre", formulation: "force" },
  "displacement-fibres": { element: "fibre", formulation: "displacement", points: 3 },
  "mixed-fibres": { element: "fibre", formulation: "mixed" },
};

/** A displacement-based element cannot concentrate its curvature, so each member is cut, finely at its ends. */
const CUTS = [0.1, 0.5, 0.9];

/** A spring that is 50 times as stiff as its member in double curvature, and hardens like the hinges. */
function spring({ d, bf, tf, tw }, length) {
  const inertia = (bf * d ** 3 - (bf - tw) * (d - 2 * tf) ** 3) / 12;
  const plasticModulus = (bf * d ** 2 - (bf - tw) * (d - 2 * tf) ** 2) / 4;
  const k = (50 * 6 * E * inertia) / length;
  return { type: "bilinear", k, yield: FY * plasticModulus, hardening: HINGE_HARDENING / (1 - HINGE_HARDENING) / 50 };
}

export default ({ kind }) => {
  if (!Object.hasOwn(KINDS, kind)) throw new Error(`kind must be one of ${Object.keys(KINDS).join(", ")}`);
  const [nodes, members, masses, diaphragms] = [{}, {}, {}, []];
  const gravity = { nodes: {}, members: {} };
  const add = (from, to, section) => {
    const inner = (kind === "displacement-fibres" ? CUTS : []).map((share, i) => {
      nodes[`${from}-${to}.${i + 1}`] = nodes[from].map((start, axis) => start + share * (nodes[to][axis] - start));
      return `${from}-${to}.${i + 1}`;
    });
    const ends = kind === "end-springs" ? { ends: [section, section] } : {};
    [...inner, to].forEach((end, i) => {
      const name = inner.length > 0 ? `${from}-${to}/${i + 1}` : `${from}-${to}`;
      members[name] = { nodes: [inner[i - 1] ?? from, end], section, ...KINDS[kind], ...ends };
      if (section === "beam") gravity.members[name] = { wy: -BEAM_LOAD };
    });
  };
  for (let floor = 0; floor <= 3; floor++) {
    for (const [i, line] of [..."ABCL"].entries()) nodes[line + floor] = [BAY * i, STOREY * floor];
    if (floor === 0) continue;
    for (const line of "ABC") add(line + (floor - 1), line + floor, "column");
    add(`A${floor}`, `B${floor}`, "beam");
    add(`B${floor}`, `C${floor}`, "beam");
    members[`leaning-${floor}`] = { nodes: [`L${floor - 1}`, `L${floor}`], section: "leaning", ends: ["pin", "pin"] };
    gravity.nodes[`L${floor}`] = { fy: 2 * BAY * BEAM_LOAD - FLOOR_WEIGHT };
    masses[`B${floor}`] = { ux: FLOOR_WEIGHT / 9.80665 };
    // The beams stay free to lengthen as they yield.
    diaphragms.push([`B${floor}`, `L${floor}`]);
  }
  return {
    units: "kN-m",
    geometry: "p-delta",
    materials: { steel: { type: "bilinear", E, fy: FY, hardening: STEEL_HARDENING } },
    sections: {
      column: { shape: "I", ...SHAPES.column, material: "steel" },
      beam: { shape: "I", ...SHAPES.beam, material: "steel" },
      leaning: { shape: "general", A: 1, I: 1, material: "steel" },
    },
    springs: kind === "end-springs" ? { column: spring(SHAPES.column, STOREY), beam: spring(SHAPES.beam, BAY) } : {},
    nodes,
    supports: { A0: "fixed", B0: "fixed", C0: "fixed", L0: "pinned" },
    masses,
    members,
    diaphragms,
    loads: { gravity },
    damping: { ratio: 0.02, modes: [1, 3] },
    levels: ["B0", "B1", "B2", "B3"],
  };
};
