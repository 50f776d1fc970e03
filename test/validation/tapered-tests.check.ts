import { runStatic } from "../../src/analysis/static-path.js";
import { benchmark } from "../verification/benchmark.js";
import { beamAlongX, FORK, frameOf } from "../verification/tapered.js";

const topic = "Distributed plasticity";
const E = 29000;

/** Laiman's curve: a plateau to ten times the yield strain, 700 ksi for two thirds of the hardening, then on to fu. */
function specimen(fy, fu, plates, ratio) {
  const [plateau, knee] = [(10 * fy) / E, fy + (2 / 3) * (fu - fy)];
  const points = [
    [plateau, fy],
    [plateau + (knee - fy) / 700, knee],
    [7 * plateau, fu],
  ];
  const mesh = { fibres: { web: 21, across: 21 }, residualStress: { pattern: "welded", ratio } };
  return {
    units: "kip-in",
    materials: { m: { type: "multilinear", E, fy, points } },
    sections: { s: { shape: "I", material: "m", ...plates, ...mesh } },
  };
}

function peak(model, node, to) {
  const settings = { load: "load", control: "arc-length", node, dof: "uz", to, steps: 150, stopAt: 0.95 };
  const { status, loadFactors } = runStatic(frameOf(model), settings);
  return status === "completed" ? Math.max(...loadFactors) : Number.NaN;
}

function prawel(span, ratio) {
  const beam = beamAlongX([0, span / 4, (3 * span) / 4, span], [16, 13.5, 8.5, 6], { divisions: 5 });
  const sweeps = [-0.001, 0.001, -0.001];
  for (const [i, member] of Object.values(beam.members).entries()) member.bowWeak = sweeps[i];
  beam.members.m1.divisions = 10;
  if (ratio === 0) {
    beam.members.m1 = { ...beam.members.m1, nodes: ["n1", "n3"], depths: [13.5, 6], divisions: 15 };
    delete beam.members.m2;
    delete beam.nodes.n2;
  }
  const second = (value) => (ratio === 0 ? {} : { n2: value });
  const model = {
    ...specimen(52, 63, { d: 16, bf: 4, tf: 0.25, tw: 0.105 }, 0.3),
    ...beam,
    supports: { n0: ["ux", ...FORK], n1: ["uy", "rx"], ...second(["uy", "rx"]), n3: FORK },
    loads: { load: { nodes: { n1: { fz: -1 / (1 + ratio) }, ...second({ fz: -ratio / (1 + ratio) }) } } },
  };
  return peak(model, "n1", -span / 80);
}

function shiomi({ fy, fu, depths, bf, tf, span, sweep, thrust }) {
  const beam = beamAlongX([0, span], depths, { divisions: 20, bowWeak: sweep, warpingEnds: ["fixed", "fixed"] });
  const model = {
    ...specimen(fy, fu, { d: depths[1], bf, tf, tw: 0.24 }, 0.8 * 0.3),
    ...beam,
    supports: { n0: ["ux", ...FORK], n1: FORK },
    loads: { load: { nodes: { n1: { fx: -thrust, my: -1 } } } },
  };
  return peak(model, "m0.10", -span / 100);
}

const note =
  "20 pieces with 21 fibres a plate. The measured residual stresses are lost, so the `welded` pattern stands in";
const row = ([quantity, reference, ours]) => ({ quantity, reference, ours, basis: "published", tolerance: 0.15 });

benchmark(
  {
    topic,
    title: "Tests of web-tapered beams",
    source: "Prawel, Morrell and Lee (1974), in Laiman (2014), table 4.6",
    note: `${note}. Each unbraced length has a sweep of a thousandth. Total loads are in kips.`,
  },
  () =>
    [
      ["LB-3", 32, prawel(144, 0.28)],
      ["LB-5", 50, prawel(96, 0.28)],
      ["LB-6", 46, prawel(96, 0)],
    ].map(row),
);

benchmark(
  {
    topic,
    title: "Tests of web-tapered beam-columns",
    source: "Shiomi and Kurata (1984), in Laiman (2014), table 4.11",
    note: `${note}, at 80% as in the source. End moments are in kip·in.`,
  },
  () =>
    [
      [
        "OT-1.6-1",
        416,
        shiomi({
          fy: 40.4,
          fu: 56.6,
          depths: [6.57, 10.13],
          bf: 3.2,
          tf: 0.32,
          span: 118.11,
          sweep: 1 / 2000,
          thrust: 17.9 / 415.9,
        }),
      ],
      [
        "OT-2.0-3",
        399,
        shiomi({
          fy: 42.6,
          fu: 59.6,
          depths: [5.88, 10.87],
          bf: 3.95,
          tf: 0.31,
          span: 98.43,
          sweep: 1 / 5000,
          thrust: 50.5 / 399.1,
        }),
      ],
    ].map(row),
);
