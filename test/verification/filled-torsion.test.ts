import { expect, test } from "vitest";
import { benchmark } from "./benchmark.js";
import { specimen } from "./filled-specimens.js";
import { displacementOf, follow } from "./frames.js";

const topic = "Joints and composite members";
const [E, G, fy, L] = [2e5, 2e5 / 2.6, 350, 1000];

/** A cantilever along x, in N and mm. */
function shaft(section, loads, member = {}, materials = { steel: { type: "bilinear", E, fy } }) {
  return specimen(
    section,
    [0, L],
    { element: "shear-fibre", divisions: 1, ...member },
    {
      geometry: "linear",
      materials,
      nodes: { n0: [0, 0, 0], n1: [L, 0, 0] },
      supports: { n0: "fixed" },
      loads,
    },
  );
}

function torques(section, to, { P = 0, steps = 20, ...member } = {}, materials?) {
  const loads = { gravity: { nodes: { n1: { fx: -P } } }, load: { nodes: { n1: { mx: 1 } } } };
  const frame = shaft(section, loads, member, materials);
  return follow(frame, { control: "displacement", node: "n1", dof: "rx", to, steps }).loadFactors;
}

benchmark(
  {
    topic,
    title: "Bare tube of shear fibres",
    source: "the element of Nie, Wang and Fan, against GJ, the plastic torque and (P/Py)² + (T/Tp)² = 1",
    note: "The tube is 200 by 10 mm, and 200 by 2 mm under axial force. Torques in kN·m.",
  },
  () => {
    const tube = (t) => ({ shape: "tube", D: 200, t, material: "steel" });
    const plastic = (t) => ((2 * Math.PI) / 3) * (100 ** 3 - (100 - t) ** 3) * (fy / Math.sqrt(3));
    const thick = torques(tube(10), 0.2, { divisions: 3 });
    const squash = Math.PI * 198 * 2 * fy;
    return [
      ["at 0.01 rad", (G * (Math.PI / 2) * (100 ** 4 - 90 ** 4) * 0.01) / L, thick[1]],
      ["plastic", plastic(10), thick.at(-1)],
      ...[0.4, 0.8].map((share) => [
        `plastic, under ${share} Py`,
        plastic(2) * Math.sqrt(1 - share ** 2),
        torques(tube(2), 0.2, { P: share * squash }).at(-1),
      ]),
    ].map(([quantity, reference, ours]) => ({
      quantity,
      reference: reference / 1e6,
      ours: ours / 1e6,
      basis: "closed form",
      tolerance: 0.01,
    }));
  },
);

test("an elastic piece is exact under a tip load and a span load, with its shear", () => {
  const [I, shearArea] = [(Math.PI / 4) * (100 ** 4 - 90 ** 4), 3000];
  const section = { shape: "tube", D: 200, t: 10, material: "steel", shearArea };
  const frame = shaft(section, { load: { nodes: { n1: { fz: 1e4 } }, members: { m0: { wy: 10, wz: 5 } } } });
  follow(frame, { node: "n1" });
  const bending = (P, w) => ((P * L ** 3) / 3 + (w * L ** 4) / 8) / (E * I);
  expect(displacementOf(frame, "n1", "uy")).toBeCloseTo(bending(0, 10), 8);
  expect(displacementOf(frame, "n1", "uz")).toBeCloseTo(
    bending(1e4, 5) + (1e4 * L + 2.5 * L ** 2) / (G * shearArea),
    8,
  );
});

test("a filled tube carries the torque of struts at the angle that balances the tube's tension", () => {
  // The paper's formulas, solved for the stretch at which the axial force vanishes, with the tube on its yield surface.
  const [D, t, fc, twist] = [200, 4, 40, 0.1];
  const xi = (((D / (D - 2 * t)) ** 2 - 1) * fy) / ((0.67 / 0.8) * fc);
  const strength = fc * (1 + (0.4 * xi - 0.054 * xi ** 2) * (24 / fc) ** 0.45);
  const peakStrain = 1e-6 * (1300 + 12.5 * fc + (1400 + 800 * (fc / 24 - 1)) * xi ** 0.2);
  const beta = 3.51e-4 * fc ** 2 * 2.36e-5 ** (0.25 + (xi - 0.5) ** 7);
  const core = (stretch) => {
    let [N, T] = [0, 0];
    for (let radius = 0.25; radius < D / 2 - t; radius += 0.5) {
      const shear = (radius * twist) / L;
      const [major, minor] = [1, -1].map((sign) => (stretch + sign * Math.hypot(stretch, shear)) / 2);
      const zeta = 1 / Math.sqrt(1 + 400 * major);
      const x = -minor / (zeta * peakStrain);
      const strut = Math.PI * radius * zeta * strength * (x < 1 ? 2 * x - x * x : x / (beta * (x - 1) ** 2 + x));
      const angle = Math.atan2(shear, stretch) / 2;
      N -= strut * Math.sin(angle) ** 2;
      T += strut * Math.sin(angle) * Math.cos(angle) * radius;
    }
    return { N, T };
  };
  const loads = { load: { nodes: { n1: { mx: 1 } } } };
  const frame = shaft({ shape: "filled-tube", D, t, fc, fy, fibres: { around: 4, rings: 16 } }, loads);
  const { loadFactors } = follow(frame, { control: "displacement", node: "n1", dof: "rx", to: twist, steps: 40 });
  const { N, T } = core(displacementOf(frame, "n1", "ux") / L);
  const area = Math.PI * (D - t) * t;
  const tube = (Math.sqrt((fy ** 2 - (N / area) ** 2) / 3) * area * (D - t)) / 2;
  expect(T).toBeGreaterThan(0.1 * tube);
  expect(loadFactors.at(-1) / (tube + T)).toBeCloseTo(1, 2);
});
