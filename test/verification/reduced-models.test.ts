import { benchmark } from "./benchmark.js";
import { follow } from "./frames.js";
import { frameOf, read } from "./joint-rigs.js";
import { TWENTY_STOREYS } from "./twenty-storeys.js";

const topic = "Joints and composite members";

benchmark(
  {
    topic,
    title: "Storey model of a 20-storey frame",
    source: "Li and Li (2007), section 14.3.3",
    note: "Their printed P0 of 7606 N contradicts their own formula, which gives the reference here.",
  },
  () => {
    const building = { ...TWENTY_STOREYS, reducedModel: "shear-bending" };
    const { sections, members, springs } = read({ units: "N-m", building }).model;
    const E = building.steel.E;
    const sway = ((E / 2.6) * sections["bending-2"].shearArea) / 0.025 / 3.6;
    // At its last corner the top storey carries 20 P0: this spring's share, and that of the hardening slope.
    const [turn, moment] = springs[members["shear-20"].ends[0]].points.at(-1);
    const drift = turn + (moment * 3.6) / (6 * E * sections["shear-20"].I);
    const shear = (2 * moment) / 3.6 + (E / 2.6) * sections["bending-20"].shearArea * drift;
    return [
      {
        quantity: "EI of storey 1, N·m²",
        reference: 3.07e11,
        ours: E * sections["bending-1"].I,
        basis: "published",
        tolerance: 0.005,
      },
      {
        quantity: "EI of the others, N·m²",
        reference: 3.06e11,
        ours: E * sections["bending-2"].I,
        basis: "published",
        tolerance: 0.005,
      },
      { quantity: "P0, N", reference: 6988, ours: shear / 20, basis: "computed", tolerance: 0.001 },
      {
        quantity: "Sway stiffness of an upper storey, N/m",
        reference: 4.02e7,
        ours: sway,
        basis: "published",
        tolerance: 0.01,
        miss: "The book does not show its D-values. Ours are Muto's, without shear deformation, for which it gives no areas.",
      },
    ];
  },
);

benchmark(
  {
    topic,
    title: "Half-frame of a symmetric one-bay frame",
    source: "Li and Li (2007), sections 14.2 and 14.4, whose assumptions such a frame meets",
    note: "Six storeys with deteriorating hinges, and all gravity load on the leaning column. The reference is the full frame.",
  },
  () => {
    const variants = {
      Bare: {},
      "With panel zones": { panelZones: true },
      "With connections": { connections: { stiffness: 8, strength: 0.5 } },
    };
    return Object.entries(variants).flatMap(([name, keys]) => {
      const [full, half] = ["none", "half-frame"].map((reducedModel) => {
        const frame = frameOf({
          building: {
            ...{ storeys: { count: 6, height: 3.6 }, bays: [6], steel: { fy: 3.5e5 }, weights: 500, frameShare: 0 },
            ...{ columns: "W24x131", beams: "W24x68", reducedModel, ...keys },
          },
        });
        const pushover = { load: "lateral", control: "displacement", node: "A6", to: 0.9, steps: 15 };
        return [frame.periods(1)[0], follow(frame, pushover).loadFactors.at(-1)];
      });
      return ["period, s", "base shear at 0.9 m, kN"].map((quantity, i) => ({
        quantity: `${name}: ${quantity}`,
        reference: full[i],
        ours: half[i],
        basis: "computed",
        tolerance: 0.005,
      }));
    });
  },
);
