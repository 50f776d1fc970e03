import { mean } from "../../src/statistics/descriptive.js";
import { analyseColumn, loadColumn } from "../design/columns.js";
import { benchmark } from "../verification/benchmark.js";

const plates = (d, bf, tw, tf) => ({ shape: "I", d, bf, tw, tf });
const [A, B, C] = [plates(96, 100, 5, 8), plates(133, 140, 5.5, 8), plates(100, 100, 6, 8)];
const [D, E] = [plates(150, 150, 7, 10), plates(150, 75, 5, 7)];
const LARGE = { size: 230, cover: 35, diameter: 12, fs: 459, cylinder: 0.8 };
const SMALL = { size: 160, cover: 20, diameter: 6, fs: 460, cylinder: 0.8 };
const STUB = { size: 280, cover: 35, diameter: 16, fs: 350, cylinder: 1 };

/** The series, length, profile, e/D, fc, fy and the tested load in kN. */
const SPECIMENS = {
  CESC1: [LARGE, 2000, A, 0.3, 20.5, 337, 654],
  CESC2: [LARGE, 2000, A, 0.3, 13.7, 337, 558],
  CESC3: [LARGE, 2000, B, 0.3, 20.5, 307, 962],
  CESC4: [LARGE, 2000, B, 0.3, 28.2, 307, 949],
  CESC5: [LARGE, 3000, B, 0.3, 28.2, 307, 900],
  CESC6: [LARGE, 3000, A, 0.17, 20.5, 337, 813],
  CESC7: [LARGE, 3000, A, 0.17, 13.7, 337, 704],
  CESC8: [SMALL, 960, C, 0.25, 21.1, 345, 740],
  CESC9: [SMALL, 2400, C, 0.25, 23.4, 345, 504],
  CESC10: [SMALL, 3600, C, 0.25, 23.3, 345, 412],
  SCESC1: [STUB, 1200, D, 0, 29.5, 296, 4220],
  SCESC2: [STUB, 1200, D, 0, 28.1, 296, 4228],
  SCESC3: [STUB, 1200, D, 0, 29.8, 296, 4399],
  SCESC4: [STUB, 1200, E, 0, 28.1, 303, 3788],
  SCESC5: [STUB, 1200, E, 0, 26.4, 303, 3683],
  SCESC6: [STUB, 1200, E, 0, 29.8, 303, 3893],
};

/** Modified Kent and Park (Scott et al., 1982). The ties' ratio follows from `gain`, at a spacing of the core's width. */
function kentPark(fc, gain, fs) {
  const peakStrain = 0.002 * gain;
  const half = (3 + 0.29 * fc) / (145 * fc - 1000) + (0.75 * (gain - 1) * fc) / fs;
  return {
    type: "kent-park",
    fc: gain * fc,
    peakStrain,
    residual: 0.2,
    residualStrain: peakStrain + 1.6 * (half - peakStrain),
  };
}

async function predictedLoad([series, length, profile, eccentricity, strength, fy]) {
  const { size, cover, diameter, fs, cylinder } = series;
  const [fc, arm] = [cylinder * strength, size / 2 - cover];
  const layers =
    series === STUB
      ? [
          [arm, 4],
          [arm / 3, 2],
        ]
      : [[arm, 2]];
  const bars = layers.map(([offset, count]) => ({ offsets: [offset], count, diameter }));
  const encased = { shape: "rectangle", b: size, h: size, bars, profiles: [{ section: "profile", offsets: [0] }] };
  const loaded = await loadColumn({
    ...{ section: "encased", sections: { profile, encased }, length, eccentricity, bow: 0.001, members: 6 },
    ...{ concrete: { fck: fc }, bars: { fy: fs }, steel: { fy, residualStress: "linear" } },
    factors: { concrete: 1, modulus: 1, bars: 1, steel: 1 },
  });
  Object.assign(loaded.model.materials, { concrete: kentPark(fc, 1, fs), core: kentPark(fc, 1.08, fs) });
  loaded.model.sections.column.core = { material: "core", cover: cover - diameter / 2 };
  const { status, loadFactor } = analyseColumn(loaded);
  return status === "completed" ? loadFactor / 1000 : Number.NaN;
}

benchmark(
  {
    topic: "Design formulas",
    title: "Sixteen tested encased columns",
    source: "Keo (2015), Tables B.1 and B.2",
    note:
      "Cover, ties and axis are not given. Assumed: the strong axis, bars 35 mm from the face (20 mm in the smallest), " +
      "cylinders of 0.8 times the cubes' strength, and the source's least confinement, 1.08, inside the ties.",
  },
  async () => {
    const rows = [];
    for (const [name, specimen] of Object.entries(SPECIMENS)) {
      const ours = await predictedLoad(specimen);
      const miss =
        name === "CESC8" ? "The source's own analysis is 19% low, with a confinement that it does not give" : undefined;
      rows.push({
        quantity: `${name}, kN`,
        reference: specimen.at(-1),
        ours,
        basis: "published",
        tolerance: 0.2,
        miss,
      });
    }
    const ours = mean(rows.map((row) => row.ours / row.reference));
    return [
      ...rows,
      { quantity: "mean of analysis over test", reference: 0.95, ours, basis: "published", range: [0.85, 1.05] },
    ];
  },
);
