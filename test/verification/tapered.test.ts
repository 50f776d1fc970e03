import { benchmark } from "./benchmark.js";
import { bucklingFactor, chain, displacementOf, elasticFrame, follow } from "./frames.js";
import { beamAlongX, FORK, frameOf } from "./tapered.js";

const topic = "Elastic stability";

function w10x100(warpingEnds, plates = {}, member = {}) {
  const section = { shape: "I", d: 11.1, bf: 10.34, tf: 1.12, tw: 0.68, material: "m", fibres: { across: 21 } };
  return bucklingFactor(
    frameOf({
      units: "kip-in",
      materials: { m: { type: "elastic", E: 29000 } },
      sections: { s: { ...section, ...plates } },
      ...beamAlongX([0, 240], [11.1, 11.1], { warpingEnds, ...member }),
      supports: { n0: ["ux", ...FORK], n1: FORK },
      loads: { load: { nodes: { n0: { my: 1 }, n1: { my: -1 } } } },
    }),
  );
}

benchmark(
  {
    topic,
    title: "Lateral-torsional buckling under uniform moment",
    source: "Laiman (2014), section 4.2: a W10×100 on forks",
    note: "The default 8 pieces, with 21 fibres across a flange and no fillets. Moments are in kip·in.",
  },
  () => {
    const [free, fixed] = ["free", "fixed"].map((end) => w10x100([end, end]));
    return [
      { quantity: "warping free", reference: 12303, ours: free, basis: "published", tolerance: 0.015 },
      { quantity: "warping free, plates alone", reference: 12210, ours: free, basis: "closed form", tolerance: 0.01 },
      {
        quantity: "warping fixed, by effective length",
        reference: 17316,
        ours: fixed,
        basis: "published",
        tolerance: 0.04,
      },
      { quantity: "warping fixed, converged", reference: 16860, ours: fixed, basis: "computed", tolerance: 0.01 },
    ];
  },
);

benchmark(
  {
    topic,
    title: "Buckling of a singly symmetric beam and of a column in twist",
    source: "The classical solutions for a beam on forks, with Wagner's term",
    note: "The W10×100 with a bottom flange 6 in wide; and with both flanges, under compression, held sideways.",
  },
  () => {
    const [E, G, L, tf, tw, clear] = [29000, 29000 / 2.6, 240, 1.12, 0.68, 11.1 - 2.24];
    const h = clear + tf;
    const uniformMoment = (top, bottom) => {
      const [It, Ib] = [top, bottom].map((b) => (tf * b ** 3) / 12);
      const centroid = ((top - bottom) * tf * (h / 2)) / ((top + bottom) * tf + clear * tw);
      const [yt, yb, wt, wb] = [h / 2, -h / 2, clear / 2, -clear / 2].map((y) => y - centroid);
      const Ix = top * tf * yt ** 2 + bottom * tf * yb ** 2 + (tw * (wt ** 3 - wb ** 3)) / 3;
      const cubes = yt * (It + top * tf * yt ** 2) + yb * (Ib + bottom * tf * yb ** 2) + (tw * (wt ** 4 - wb ** 4)) / 4;
      const beta = 2 * ((It * yt + Ib * yb) / (It + Ib)) - cubes / Ix;
      const euler = (Math.PI ** 2 * E * (It + Ib)) / L ** 2;
      const GJ = (G * ((top + bottom) * tf ** 3 + h * tw ** 3)) / 3;
      return euler * (beta / 2 + Math.sqrt(beta ** 2 / 4 + (It * Ib * h * h) / (It + Ib) ** 2 + GJ / euler));
    };
    const stations = [0, 1, 2, 3, 4, 5, 6].map((i) => 40 * i);
    const column = frameOf({
      units: "kip-in",
      materials: { m: { type: "elastic", E } },
      sections: { s: { shape: "I", d: 11.1, bf: 10.34, tf, tw, material: "m", fibres: { across: 21, web: 21 } } },
      ...beamAlongX(stations, Array(7).fill(11.1), { divisions: 1 }),
      supports: {
        ...Object.fromEntries(stations.map((_, i) => [`n${i}`, ["uy", "uz"]])),
        n0: ["ux", ...FORK],
        n6: FORK,
      },
      loads: { load: { nodes: { n6: { fx: -1 } } } },
    });
    const [area, Iy] = [2 * 10.34 * tf + clear * tw, (tf * 10.34 ** 3) / 6];
    const polar = Iy + (10.34 * tf * h * h) / 2 + (tw * clear ** 3) / 12;
    const twisting = (G * (2 * 10.34 * tf ** 3 + h * tw ** 3)) / 3 + ((Math.PI / L) ** 2 * E * Iy * h * h) / 4;
    return [
      ["wide flange compressed", uniformMoment(10.34, 6), w10x100(undefined, {}, { bottomFlange: { bf: 6 } })],
      [
        "narrow flange compressed",
        uniformMoment(6, 10.34),
        w10x100(undefined, { bf: 6 }, { bottomFlange: { bf: 10.34 } }),
      ],
      ["torsional buckling load", (twisting * area) / polar, bucklingFactor(column)],
    ].map(([quantity, reference, ours]) => ({ quantity, reference, ours, basis: "closed form", tolerance: 0.005 }));
  },
);

const ANDRADE = {
  units: "kN-m",
  materials: { m: { type: "elastic", E: 210e6 } },
  sections: { s: { shape: "I", d: 0.61, bf: 0.15, tf: 0.01, tw: 0.008, material: "m", fibres: { across: 21 } } },
};

function andradeCantilever(height) {
  const beam = beamAlongX([0, 6], [0.61, 0.13], { offsets: [0, [0, 0, -height]], divisions: 12 });
  beam.nodes.n1[2] = height;
  return bucklingFactor(
    frameOf({ ...ANDRADE, ...beam, supports: { n0: "fixed" }, loads: { load: { nodes: { n1: { fz: -1 } } } } }),
  );
}

function andradeSpan(endDepth) {
  return bucklingFactor(
    frameOf({
      ...ANDRADE,
      ...beamAlongX([0, 3, 6], [endDepth, 0.61, endDepth]),
      supports: { n0: ["ux", ...FORK], n2: FORK },
      loads: { load: { nodes: { n1: { fz: -1 } } } },
    }),
  );
}

benchmark(
  {
    topic,
    title: "Lateral-torsional buckling of web-tapered beams",
    source: "Andrade, Camotim and Dinis's beams, in Laiman (2014), section 4.2",
    note: "The source only plots its loads, so the references are eigenvalues of the same beam theory. Loads are in kN.",
  },
  () =>
    [
      ["cantilever, load on the top flange", 26.47, andradeCantilever(0.06)],
      ["cantilever, load on the axis", 32.2, andradeCantilever(0)],
      ["cantilever, load on the bottom flange", 35.82, andradeCantilever(-0.06)],
      ["simple span, prismatic", 110.3, andradeSpan(0.61)],
      ["simple span, tapered to both ends", 71.3, andradeSpan(0.25)],
    ].map(([quantity, reference, ours]) => ({ quantity, reference, ours, basis: "computed", tolerance: 0.02 })),
);

const PLATES = { bf: 0.2, tf: 0.012, tw: 0.006 };
const [SHALLOW, DEEP, LENGTH, E] = [0.25, 0.75, 8, 200e6];

/** The same member twice: tapered, and as 60 prismatic steps with exact stability functions. */
function taperedAndStepped(withShear, rest) {
  const { bf, tf, tw } = PLATES;
  const steps = chain(60, (x) => [LENGTH * x, 0], { element: "second-order" });
  const sections = Object.values(steps.members).map((member, i) => {
    const d = SHALLOW + ((DEEP - SHALLOW) * (i + 0.5)) / 60;
    member.section = `s${i}`;
    const I = (bf * d ** 3 - (bf - tw) * (d - 2 * tf) ** 3) / 12;
    return [`s${i}`, { A: 2 * bf * tf + (d - 2 * tf) * tw, I, shearArea: withShear ? d * tw : undefined }];
  });
  const tapered = frameOf({
    units: "kN-m",
    materials: { m: { type: "elastic", E } },
    sections: { s: { shape: "I", d: DEEP, ...PLATES, material: "m", shearArea: withShear ? DEEP * tw : undefined } },
    nodes: { n0: [0, 0], tip: [LENGTH, 0] },
    members: { m: { element: "tapered", section: "s", nodes: ["n0", "tip"], depths: [SHALLOW, DEEP] } },
    ...rest(["m"]),
  });
  return [
    tapered,
    elasticFrame({ E, sections: Object.fromEntries(sections), ...steps, ...rest(Object.keys(steps.members)) }),
  ];
}

benchmark(
  {
    topic: "Beam-columns",
    title: "A web-tapered member in the plane",
    source: "Li and Li (2007), chapter 3, against a finely stepped member",
    note: "The depth triples. The defaults, 3 mixed pieces and 6 with shear, stand against 60 prismatic second-order members.",
  },
  () =>
    [false, true].flatMap((withShear) => {
      const both = (supports, load, measure) =>
        taperedAndStepped(withShear, (members) => ({ supports, loads: { load: load(members) } })).map(measure);
      const moved = (node, dof) => (frame) => {
        follow(frame, { node, dof });
        return displacementOf(frame, node, dof);
      };
      const thrust =
        (fx, fy = 0) =>
        () => ({ nodes: { n0: { fx, fy } } });
      const spread = (members) => ({ members: Object.fromEntries(members.map((name) => [name, { wy: -10 }])) });
      return Object.entries({
        "buckling load, pinned ends": both({ n0: ["uy"], tip: "pinned" }, thrust(1), bucklingFactor),
        "buckling load, cantilever": both({ tip: "fixed" }, thrust(1), bucklingFactor),
        "sway under thrust and shear": both({ tip: "fixed" }, thrust(1000, 10), moved("n0", "uy")),
        "shortening under thrust": both({ tip: "fixed" }, thrust(1000), moved("n0", "ux")),
        "end rotation, propped, uniform load": both({ n0: ["uy"], tip: "fixed" }, spread, moved("n0", "rz")),
      }).map(([quantity, [ours, reference]]) => ({
        quantity: withShear ? `${quantity}, with shear` : quantity,
        reference,
        ours,
        basis: "computed",
        tolerance: 0.005,
      }));
    }),
);
