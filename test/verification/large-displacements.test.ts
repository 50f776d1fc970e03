import { benchmark } from "./benchmark.js";
import { chain, displacementOf, elasticFrame, follow, limitLoads } from "./frames.js";

const topic = "Large displacements";
const SECOND_ORDER = { element: "second-order" };

function toggle({ EA = 1.855e6, halfSpan = 12.936, count = 1, member = SECOND_ORDER, apex = "rigid", ...settings }) {
  const bars = chain(2 * count, (x) => [2 * halfSpan * x, 0.386 * (1 - Math.abs(2 * x - 1))], member);
  bars.members[`m${count}`].ends = [apex, "rigid"];
  const frame = elasticFrame({
    units: "lb-in",
    geometry: "corotational",
    sections: { s: { A: EA, I: 9270 } },
    ...bars,
    supports: { n0: "fixed", tip: "fixed" },
    loads: { load: { nodes: { [`n${count}`]: { fy: -1 } } } },
  });
  const path = follow(frame, {
    control: "displacement",
    node: `n${count}`,
    dof: "uy",
    to: -0.6,
    steps: 60,
    ...settings,
  });
  return [...limitLoads(path), path.loadFactors.at(-1)];
}

benchmark(
  {
    topic,
    title: "Williams toggle",
    source: "Williams's toggle, with the data of Liu et al. (2018) and, for EA = 1.885e6 lb, of Jau (1985)",
    note:
      "Apex load in lb. Both sources print curves only. One element a bar under displacement control, unless stated. " +
      "The half-span of 12.943 in is recalled.",
  },
  () =>
    [
      ["`exact`", {}, [33.77, 31.46, 53.5]],
      ["`pep`", { member: { ...SECOND_ORDER, potential: "pep" } }, [33.77, 31.46, 53.5]],
      ["`quartic`", { member: { ...SECOND_ORDER, potential: "quartic" } }, [34.39, 31.67, 52.7]],
      ["pinned apex", { apex: "pin" }, [17.97, 0.21, 9.2]],
      ["Jau's EA, half-span 12.943", { EA: 1.885e6, halfSpan: 12.943 }, [33.86, 31.26, 53.3]],
      ["Jau's EA, arc length", { EA: 1.885e6, control: "arc-length" }, [33.93, 31.33]],
      ["Jau's EA, generalized displacement", { EA: 1.885e6, control: "generalized-displacement" }, [33.93, 31.33]],
      ["Jau's EA, 12 `elastic` a bar", { EA: 1.885e6, count: 12, member: {} }, [33.93, 31.33]],
    ].flatMap(([label, options, references]) => {
      const loads = toggle(options);
      return references.map((reference, i) => ({
        quantity: `${label}: ${["peak", "trough", "at 0.6 in"][i]}`,
        reference,
        basis: "computed",
        ours: loads[i],
        // The trough of the pinned toggle is known to two decimals only.
        ...(reference < 1 ? { absolute: 0.005 } : { tolerance: 0.01 }),
      }));
    }),
);

/** A cantilever of unit length and EI along x. */
function rod(count, load, dimension = 2) {
  return elasticFrame({
    geometry: "corotational",
    sections: { s: { A: 1e6, I: 1, Iweak: 1, J: 2.6 } },
    ...chain(count, (x) => [x, 0, 0].slice(0, dimension), SECOND_ORDER),
    supports: { n0: "fixed" },
    loads: { load: { nodes: { tip: load } } },
  });
}

benchmark(
  {
    topic,
    title: "Post-buckling elastica",
    source: "El-Zanaty et al. (1980), equations 2.3.14 and 2.3.18",
    note: "Half of the pinned column in eight elements, led off the straight path by a side load of P/10,000.",
  },
  () =>
    [
      [60, 1.15172, 0.2966],
      [120, 1.8848, 0.40159],
    ].flatMap(([degrees, load, deflection]) => {
      const frame = rod(8, { fx: -(Math.PI ** 2) / 4, fy: (1e-4 * Math.PI ** 2) / 4 });
      const to = [0.001, (degrees * Math.PI) / 180];
      const { loadFactors } = follow(frame, { control: "displacement", dof: "rz", to, steps: 20 });
      return [
        { quantity: `end slope ${degrees}°: P/Pe`, reference: load, ours: loadFactors.at(-1) },
        { quantity: `end slope ${degrees}°: δ/L`, reference: deflection, ours: displacementOf(frame, "tip", "uy") / 2 },
      ].map((row) => ({ ...row, basis: "closed form", tolerance: 0.005 }));
    }),
);

benchmark(
  {
    topic,
    title: "Cantilever under a tip load",
    source: "Bradshaw (1975), who prints the elastica as a figure",
    note: "Eight elements.",
  },
  () =>
    [
      [1, 0.05643, 0.30172],
      [10, 0.555, 0.81061],
    ].flatMap(([load, u, v]) => {
      const frame = rod(8, { fy: load });
      follow(frame, { steps: 10 });
      return [
        { quantity: `PL²/EI = ${load}: u/L`, reference: u, ours: -displacementOf(frame, "tip", "ux") },
        { quantity: `PL²/EI = ${load}: v/L`, reference: v, ours: displacementOf(frame, "tip", "uy") },
      ].map((row) => ({ ...row, basis: "computed", tolerance: 0.003 }));
    }),
);

benchmark(
  {
    topic,
    title: "Cantilever rolled into a circle",
    source: "El-Zanaty et al. (1980), example NL-2",
    note: "A tip moment of 2πEI/L a turn, on 16 elements.",
  },
  () =>
    [2, 3].flatMap((dimension) => {
      const direction = [1, 0, 0].slice(0, dimension);
      const frame = rod(16, { mz: 2 * Math.PI }, dimension);
      return [
        [0.5, 2 / Math.PI],
        [1, 0],
        [2, 0],
      ].map(([turns, reference]) => {
        follow(frame, { to: turns, steps: 24 * turns });
        const tip = direction.map((value, i) => value + displacementOf(frame, "tip", ["ux", "uy", "uz"][i]));
        return {
          quantity: `${dimension === 2 ? "plane" : "space"}, ${360 * turns}°: root to tip over L`,
          reference,
          basis: "closed form",
          ours: Math.hypot(...tip),
          absolute: 1e-4,
        };
      });
    }),
);

benchmark(
  {
    topic,
    title: "Cantilever with two loads",
    source: "El-Zanaty et al. (1980), Table 3-7, after Frisch-Fay",
    note: "Inches, with eight elements. The loads and their places are recalled: 0.85 lb at 52.03 in, 1.35 lb at 102.75 in.",
  },
  () => {
    const frame = elasticFrame({
      E: 30e6,
      units: "lb-in",
      geometry: "corotational",
      sections: { s: { A: 0.2, I: 1 / 6000 } },
      ...chain(8, (x) => [x <= 0.5 ? 104.06 * x : 52.03 + 101.44 * (x - 0.5), 0], SECOND_ORDER),
      supports: { n0: "fixed" },
      loads: { load: { nodes: { n4: { fy: 0.85 }, tip: { fy: 1.35 } } } },
    });
    follow(frame, { steps: 10 });
    return [
      ["inner load, u", "n4", "ux", -8.3, -8.123],
      ["inner load, v", "n4", "uy", 25.1, 24.826],
      ["tip, u", "tip", "ux", -31.01, -30.746],
      ["tip, v", "tip", "uy", 67.3, 66.961],
    ].flatMap(([quantity, node, freedom, published, computed]) => {
      const ours = displacementOf(frame, node, freedom);
      return [
        { quantity, reference: published, basis: "published", ours, tolerance: 0.025 },
        { quantity, reference: computed, basis: "computed", ours, tolerance: 0.002 },
      ];
    });
  },
);

benchmark(
  {
    topic,
    title: "45° bend",
    source: "Jau (1985), section 7.3, with Bathe and Bolourchi's values as the OpenFAST test suite quotes them",
    note: "Tip displacement in inches under 600 lb out of the plane, with eight straight elements.",
  },
  () =>
    [
      ["1/6", 1 / 6, "published", [53.4, -23.5, -13.4], 0.02],
      ["1/6", 1 / 6, "computed", [53.47, -23.56, -13.6], 0.01],
      ["0.141", 0.141, "computed", [53.6, -23.81, -13.73], 0.01],
    ].flatMap(([label, J, basis, references, tolerance]) => {
      const arc = (x) => [100 * Math.sin((x * Math.PI) / 4), 100 * (1 - Math.cos((x * Math.PI) / 4)), 0];
      const frame = elasticFrame({
        E: 1e7,
        units: "lb-in",
        geometry: "corotational",
        sections: { s: { A: 1, I: 1 / 12, Iweak: 1 / 12, J, poisson: 0 } },
        ...chain(8, arc, SECOND_ORDER),
        supports: { n0: "fixed" },
        loads: { load: { nodes: { tip: { fz: 600 } } } },
      });
      follow(frame, { steps: 10 });
      return Object.entries({ uz: "along the load", ux: "along the root", uy: "across" }).map(([freedom, way], i) => ({
        quantity: `J = ${label}, ${way}`,
        reference: references[i],
        basis,
        ours: displacementOf(frame, "tip", freedom),
        tolerance,
      }));
    }),
);

function hexagonalFrame(count, element, section = {}, ring = {}) {
  const side = 0.703;
  const nodes = { apex: [0, 0, 1.75] };
  const members = {};
  const supports = { apex: ["ux", "uy", "rz"] };
  for (let i = 0; i < 6; i++) {
    nodes[`ring${i}`] = [24 * Math.cos((i * Math.PI) / 3), 24 * Math.sin((i * Math.PI) / 3), 0];
    supports[`ring${i}`] = ["uz"];
  }
  for (let i = 0; i < 6; i++) {
    for (const far of ["apex", `ring${(i + 1) % 6}`]) {
      const near = `ring${i}`;
      const name = (k) => (k === 0 ? near : k === count ? far : `${near}-${far}-${k}`);
      for (let k = 1; k <= count; k++) {
        nodes[name(k)] ??= nodes[near].map((value, axis) => value + ((nodes[far][axis] - value) * k) / count);
        members[`${near}-${far}-${k}`] = { nodes: [name(k - 1), name(k)], section: "s", element };
        if (far !== "apex") Object.assign(members[`${near}-${far}-${k}`], ring);
      }
    }
  }
  const I = side ** 4 / 12;
  const sections = { s: { A: side ** 2, I, Iweak: I, J: 0.0344382, poisson: 439800 / (2 * 159000) - 1, ...section } };
  const loads = { load: { nodes: { apex: { fz: -1 } } } };
  return elasticFrame({
    E: 439800,
    units: "lb-in",
    geometry: "corotational",
    sections,
    nodes,
    members,
    supports,
    loads,
  });
}

benchmark(
  {
    topic,
    title: "Hexagonal frame of twelve members",
    source: "Jau (1985), section 7.4",
    note:
      "Limit load in lb. The geometry is recalled: sides of 24 in on rollers, and an apex 1.75 in high. The OpenSees " +
      "values are those of version 3.8.0 with corotational `elasticBeamColumn` elements.",
  },
  () => {
    const limit = (count, element, control = "displacement", section = {}, ring = {}) =>
      limitLoads(
        follow(hexagonalFrame(count, element, section, ring), { control, node: "apex", dof: "uz", to: -1, steps: 20 }),
      )[0];
    const peer = { basis: "OpenSees", tolerance: 0.001 };
    return [
      {
        quantity: "two `second-order` a member",
        reference: 56.14,
        basis: "published",
        ours: limit(2, "second-order"),
        tolerance: 0.01,
        miss:
          "The source gives the frame's dimensions only in a figure, which its scanned text lacks. For the recalled " +
          "ones, OpenSees on a fine mesh gives our value too, and the path does not branch before the limit point. " +
          "The rounded section that is often quoted for this frame closes less than half of the gap. Leaving out the " +
          "shortening of the ring's members by bending closes nearly all of it, as the third row shows, but is an " +
          "error. The source's own cubic element gave 57.24.",
      },
      {
        quantity: "the same against one rib and one ring member, by symmetry",
        reference: 57.27,
        basis: "computed",
        ours: limit(2, "second-order"),
        tolerance: 0.001,
      },
      {
        quantity: "with a ring that does not shorten as it bends: six `p-delta` elements a member",
        reference: 56.3,
        basis: "computed",
        ours: limit(6, "second-order", "displacement", {}, { element: "elastic", geometry: "p-delta" }),
        tolerance: 0.003,
      },
      ...["displacement", "arc-length", "generalized-displacement"].map((control) => ({
        quantity: `one \`second-order\` a member against 24, \`${control}\` control`,
        reference: 57.305,
        ours: limit(1, "second-order", control),
        ...peer,
      })),
      {
        quantity: "the same with the recalled A = 0.494, I = 0.02 and J = 0.0331",
        reference: 56.963,
        ours: limit(1, "second-order", "displacement", { A: 0.494, I: 0.02, Iweak: 0.02, J: 0.0331 }),
        ...peer,
      },
      { quantity: "two `elastic` a member against two", reference: 58.983, ours: limit(2, "elastic"), ...peer },
    ];
  },
);
