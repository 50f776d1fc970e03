import { findRoot } from "../../src/numerics/roots.js";
import { benchmark } from "./benchmark.js";
import { bucklingFactor, displacementOf, follow } from "./frames.js";
import { driven, frameOf } from "./joint-rigs.js";

const topic = "Joints and composite members";
const [E, fy] = [2e8, 3e5];
const row = (quantity, reference, ours, tolerance = 1e-6) => ({
  quantity,
  reference,
  ours,
  basis: "closed form",
  tolerance,
});

function bar(length, section, member, { support = ["uy"], load = { fx: -1 }, hardening = 0 } = {}) {
  return frameOf({
    geometry: "linear",
    materials: { steel: { type: "bilinear", E, fy, hardening } },
    sections: { s: { material: "steel", ...section } },
    nodes: { base: [0, 0], tip: [length, 0] },
    supports: { base: "fixed", tip: support },
    members: { bar: { nodes: ["base", "tip"], section: "s", ...member } },
    loads: { load: { nodes: { tip: load } } },
  });
}
const pushed = (frame, to, dof = "ux", steps = 20) =>
  follow(frame, { control: "displacement", dof, to, steps }).loadFactors;

const STRUT = { shape: "general", A: 0.004, I: 4e-5, Iweak: 1e-5, Z: 2e-4 };

benchmark(
  {
    topic,
    title: "Five-phase and buckling-restrained braces",
    source: "Li and Li (2007), equations 10.36 to 10.41, who give no example; AISC 360, section E3",
    note: "The law yields to a strain of 0.004, is shortened to −0.006, and is stretched again. Stresses are in MPa.",
  },
  () => {
    const { to } = driven({ type: "buckling-brace", E: 2e5, fy: 300, buckling: 200 });
    const [G, H] = [0.004 - (0.01 * 200) / 400, 0.004 - 200 / 2e5];
    const F = (G + H) / 2;
    // KL/r is 80 about the weak axis.
    const euler = (Math.PI ** 2 * E) / 80 ** 2;
    const critical = 0.004 * fy * 0.658 ** (fy / euler);
    const brace = () => bar(4, STRUT, { element: "brace" });
    const restrained = bar(4, STRUT, { element: "truss" }, { hardening: 0.015 });
    return [
      row("Yield stress", 300, to(0.004).force),
      row("First buckling", -200, to(0.0015).force),
      row("Later buckling", -100, to(-0.006).force),
      row("Slope while stretching", 200 / (F + 0.006), to(-0.002).tangent),
      row("Slope while straightening", 200 / (0.004 - F), to(0.003).tangent),
      row("Stress back at the peak", 300, to(0.004).force),
      row("Yield beyond it", 300, to(0.005).force),
      row("Buckling once straight again", -100, to(0.0025).force),
      row("Buckling load of a brace, kN", critical, pushed(brace(), (-4 * critical) / (0.004 * E)).at(-1)),
      row("Its load after buckling, kN", critical / 2, pushed(brace(), -0.04).at(-1)),
      row("Its elastic buckling load, kN", 0.004 * euler, bucklingFactor(brace())),
      row(
        "Restrained brace at a strain of −0.01, kN",
        0.004 * (fy + 0.015 * (0.01 * E - fy)),
        pushed(restrained, -0.04).at(-1),
      ),
    ];
  },
);

benchmark(
  {
    topic,
    title: "Brace with a hinge at mid-span",
    source: "Li and Li (2007), equations 10.2 to 10.26, with the cotangents corrected",
    note:
      "One hinged member with a bow of L/10,000 and KL/r = 120, against their shortening after buckling. The hinge's " +
      "own shortening is integrated numerically.",
  },
  () => {
    const [L, A, I] = [6, 0.004, 1e-5];
    const [Np, Mp, Ne] = [A * fy, 2e-4 * fy, (Math.PI ** 2 * E * I) / L ** 2];
    const omega = (N) => (Math.PI / 2) * Math.sqrt(N / Ne);
    const offset = (N) => (Mp * (1 - (N / Np) ** 2)) / N;
    const kink = (N) => (4 * offset(N) * omega(N)) / (L * Math.tan(omega(N)));
    const shortening = (N) => {
      const w = omega(N);
      const bowing = ((offset(N) * w) ** 2 / L) * (1 / Math.sin(w) ** 2 + 1 / (w * Math.tan(w)));
      const at = (i) => Ne + ((N - Ne) * i) / 200;
      const flows = Array.from(
        { length: 200 },
        (_, i) => ((2 * Mp * at(i + 0.5)) / Np ** 2) * (kink(at(i + 1)) - kink(at(i))),
      );
      return (N * L) / (E * A) + bowing + flows.reduce((a, b) => a + b);
    };
    const member = { element: "hinged", surface: "quivy", ends: ["pin", "pin"], bow: 1e-4 };
    const loads = pushed(bar(L, { ...STRUT, I }, member), -0.06, "ux", 300);
    return [50, 100, 300].map((step) => {
      const expected = findRoot((N) => shortening(N) - 0.0002 * step, 0.05 * Ne, Ne);
      return row(`Load after ${0.2 * step} mm, kN`, expected, loads[step], 0.01);
    });
  },
);

benchmark(
  {
    topic,
    title: "Shear link",
    source: "Li and Li (2007), equations 11.2, 11.8 and 11.10, whose elastic form must equal their 2.52",
  },
  () => {
    const [d, bf, tf, tw, L] = [0.4, 0.2, 0.02, 0.01, 0.8];
    const section = { shape: "I", d, bf, tf, tw };
    const web = (d - tf) * tw;
    const I = (bf * d ** 3 - (bf - tw) * (d - 2 * tf) ** 3) / 12;
    const [shear, bending] = [((E / 2.6) * web) / L, (12 * E * I) / L ** 3];
    const strength = (web * fy) / Math.sqrt(3);
    const guided = bar(L, section, { element: "shear-link" }, { support: ["rz"], load: { fy: 1 } });
    const loads = pushed(guided, 0.04, "uy", 40);
    const series = (k) => 1 / (1 / k + 1 / bending);
    const tip = (member) => {
      const frame = bar(L, { ...section, shearArea: web }, member, { support: ["ux"], load: { fy: 100, mz: 30 } });
      follow(frame, { dof: "uy" });
      return [displacementOf(frame, "tip", "uy"), displacementOf(frame, "tip", "rz")];
    };
    const [link, beam] = [tip({ element: "shear-link" }), tip({})];
    return [
      row("Elastic stiffness, kN/m", series(shear), loads[1] / 0.001),
      row("Shear after 40 mm, kN", strength + series(0.015 * shear) * (0.04 - strength / series(shear)), loads[40]),
      row("Deflection of a cantilever over Timoshenko's", 1, link[0] / beam[0]),
      row("Its rotation over Timoshenko's", 1, link[1] / beam[1]),
    ];
  },
);
