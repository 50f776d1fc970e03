// npm run bench [-- NAME …]: the cost of a time step, by kind and size of frame. Each frame gets a process of its own.
import { execFileSync } from "node:child_process";
import { prepareFrame } from "../../dist/analysis/prepared-frame.js";
import { runTimeHistory } from "../../dist/analysis/time-history.js";
import { loadModel, readRecords } from "../../dist/index.js";

const SECONDS = Number(process.env.SECONDS_A_FRAME ?? 4);
const SETTINGS = { scale: 2, dt: 0.01, collapseDrift: 0.1 };

const steel = (storeys, building = {}, geometry = "p-delta") => ({
  units: "kN-m",
  geometry,
  building: {
    storeys: { count: storeys, height: 3.7 },
    bays: { count: 3, span: 6 },
    steel: { E: "200 GPa", fy: "380 MPa" },
    design: { baseShear: Math.min(0.12, 0.8 / storeys), driftLimit: 0.01 },
    weights: building.baysY ? 2000 : 1200,
    frameShare: 0.3,
    ...building,
  },
  damping: { ratio: 0.02, modes: [1, 3] },
});
const SPACE = { baysY: { count: 3, span: 6 } };

const FRAMES = {
  "springs-4": steel(4),
  "springs-8": steel(8),
  "springs-20": steel(20),
  "springs-40": steel(40),
  "offsets-4": steel(4, { hinges: { at: "faces" } }),
  "corotational-4": steel(4, {}, "corotational"),
  "hinged-4": steel(4, { element: "hinged" }),
  "fibre-4": steel(4, { element: "fibre" }),
  "space-springs-4": steel(4, SPACE),
  "space-springs-20": steel(20, SPACE),
  "space-fibre-20": steel(20, { ...SPACE, element: "fibre" }),
};

async function measure(name) {
  const { model } = await loadModel(FRAMES[name]);
  const frame = prepareFrame(model);
  const { records } = readRecords("ground-motions/synthetic/records.csv", { pairs: frame.summary.dimension === 3 });
  const run = () => runTimeHistory(frame, records[0].shaking, SETTINGS);
  let [fastest, result] = [Infinity, undefined];
  for (let rounds = 0, end = performance.now() + 1000 * SECONDS; rounds < 2 || performance.now() < end; rounds++) {
    const start = performance.now();
    result = run();
    fastest = Math.min(fastest, performance.now() - start);
  }
  return {
    members: frame.structure.elements.length,
    equations: frame.summary.equations,
    steps: result.steps,
    "peak drift": Number(result.peakDrift.toPrecision(3)),
    "µs a step": Number(((1000 * fastest) / result.steps).toPrecision(3)),
    "runs a second": Number((1000 / fastest).toPrecision(3)),
    "peak MB": Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

const [first, ...rest] = process.argv.slice(2);
if (first === "--one") console.log(JSON.stringify(await measure(rest[0])));
else {
  const inChild = (name) =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, process.argv[1], "--one", name]));
  console.table(
    Object.fromEntries((first ? [first, ...rest] : Object.keys(FRAMES)).map((name) => [name, inChild(name)])),
  );
}
