// Steel moment frames of three bays each way, sized by the building generator.
const steel = (storeys, building = {}, geometry = "p-delta") => ({
  units: "kN-m",
  geometry,
  building: {
    storeys: { count: storeys, height: 3.7 },
    bays: { count: 3, span: 6 },
    steel: { E: "200 GPa", fy: "380 MPa" },
    design: { baseShear: Math.min(0.12, 0.8 / storeys), driftLimit: storeys > 20 ? 0.025 : 0.01 },
    weights: building.baysY ? 2000 : storeys > 20 ? 600 : 1200,
    frameShare: 0.3,
    ...building,
  },
  damping: { ratio: 0.02, modes: [1, 3] },
});
const SPACE = { baysY: { count: 3, span: 6 } };

export const FRAMES = {
  "springs-4": steel(4),
  "springs-8": steel(8),
  "springs-20": steel(20),
  "springs-40": steel(40),
  "corotational-4": steel(4, {}, "corotational"),
  "second-order-4": steel(4, { element: "second-order" }),
  "hinged-4": steel(4, { element: "hinged" }),
  "fibre-4": steel(4, { element: "fibre" }),
  "space-springs-4": steel(4, SPACE),
  "space-corotational-4": steel(4, SPACE, "corotational"),
  "space-springs-20": steel(20, SPACE),
  "space-fibre-20": steel(20, { ...SPACE, element: "fibre" }),
};
