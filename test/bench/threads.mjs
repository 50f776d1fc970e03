// node test/bench/threads.mjs [SCALING_MODEL [MEMORY_MODEL]], on a quiet machine with two free cores.
// Compares two threads with two one-thread processes on one IDA, and measures what a further worker needs.
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { folder, measure } from "./measure.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 2);
const MORE_WORKERS = 3;
const shipped = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const [scalingModel = shipped("studies/models/steel-8.yaml"), memoryModel = shipped("studies/models/steel-20.yaml")] =
  process.argv.slice(2);

let made = 0;
async function run(model, analysis, threads) {
  const [study, out] = [join(folder, `${++made}.json`), join(folder, String(made))];
  const records = shipped("ground-motions/synthetic/records.csv");
  writeFileSync(study, JSON.stringify({ model: resolve(model), records, analysis }));
  const measured = await measure("run", study, "--out", out, "--threads", threads);
  rmSync(out, { recursive: true });
  return measured;
}

const shakeOnce = { type: "time-history", scales: [1] };
const [one, many] = [await run(memoryModel, shakeOnce, 1), await run(memoryModel, shakeOnce, 1 + MORE_WORKERS)];
const perWorker = (many.megabytes - one.megabytes) / MORE_WORKERS;
console.log(
  `memory: ${one.megabytes.toFixed(0)} MB with one worker, and ${perWorker.toFixed(0)} MB for each further one`,
);

// Each process runs the whole campaign, so that no imbalance between shards flatters the threads.
const ida = { type: "ida", tolerance: 0.002, step: 0.02 };
const best = { threads: 0, processes: 0 };
for (let round = 0; round < ROUNDS; round++) {
  const pair = await Promise.all([run(scalingModel, ida, 1), run(scalingModel, ida, 1)]);
  const threaded = await run(scalingModel, ida, 2);
  best.processes = Math.max(best.processes, 1 / pair[0].wall + 1 / pair[1].wall);
  best.threads = Math.max(best.threads, 1 / threaded.wall);
  const times = [...pair, threaded].map(({ wall, cpu }) => `${wall.toFixed(1)} s (${cpu.toFixed(1)} s of CPU)`);
  console.log(`two processes: ${times[0]} and ${times[1]}; two threads: ${times[2]}`);
}
if (ROUNDS > 0)
  console.log(`two threads reach ${((100 * best.threads) / best.processes).toFixed(1)}% of two processes`);
