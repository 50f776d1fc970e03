// npm run bench [-- NAME …]: the cost of a time step, by kind and size of frame. Each frame gets a process of its own.
import { execFileSync } from "node:child_process";
import { prepareFrame } from "../../dist/analysis/prepared-frame.js";
import { runTimeHistory } from "../../dist/analysis/time-history.js";
import { loadModel, readRecords } from "../../dist/index.js";
import { FRAMES } from "./frames.mjs";

const SECONDS = Number(process.env.SECONDS_A_FRAME ?? 4);
const SETTINGS = { scale: 2, dt: 0.01, collapseDrift: 0.1 };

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
