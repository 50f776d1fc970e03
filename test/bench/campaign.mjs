// The pipeline's own cost: node test/bench/campaign.mjs [RUNS ...], by default 100000 and 1000000.
// Each run is ten steps of one oscillator. Its time is counted too, so the figures bound the overhead from above.
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, measure } from "./measure.mjs";

const [RECORDS, SCALES] = [10, 100];
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100_000, 1_000_000];
const [study, out] = [join(folder, "study.json"), join(folder, "out")];

const model = {
  units: "kN-m",
  materials: { steel: { type: "elastic", E: 2e8 } },
  sections: { column: { shape: "general", A: 0.01, I: 2e-4, material: "steel" } },
  nodes: { base: [0, 0], top: [0, 3] },
  supports: { base: "fixed" },
  masses: { top: { ux: `$\{mass}` } },
  members: { column: { nodes: ["base", "top"], section: "column", element: "elastic" } },
  damping: { mass: 0.5 },
  levels: ["base", "top"],
};

function bytesIn(directory, pattern) {
  const names = readdirSync(directory, { recursive: true }).filter((name) => pattern.test(name));
  return names.reduce((sum, name) => sum + statSync(join(directory, name)).size, 0);
}

for (let i = 1; i <= RECORDS; i++) {
  const samples = Array.from({ length: 11 }, (_, n) => 0.1 * Math.sin(n * i));
  writeFileSync(join(folder, `${i}.txt`), samples.join("\n"));
}
const run = ["run", study, "--out", out, "--threads", 2];
const PHASES = { "run and aggregate": run, "resume and aggregate": run, aggregate: ["report", out] };

for (const size of sizes) {
  const frames = Math.ceil(size / RECORDS / SCALES);
  const runs = frames * RECORDS * SCALES;
  const parameters = { mass: { from: 101, to: 100 + frames, step: 1 } };
  const records = { files: "*.txt", dt: 0.01, units: "g" };
  const analysis = { type: "time-history", scales: { from: 0.01, to: SCALES / 100, step: 0.01 } };
  writeFileSync(study, JSON.stringify({ model, parameters, records, analysis }));
  console.log(`${runs} runs of ${frames} frames`);
  for (const [phase, words] of Object.entries(PHASES)) {
    const { wall, cpu, megabytes } = await measure(...words);
    const each = `${((1000 * cpu) / runs).toFixed(3)} ms of CPU a run`;
    console.log(`  ${phase}: ${wall.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${each}, ${Math.round(megabytes)} MB`);
  }
  const [journal, tables] = [/\.log$/, /\.csv$/].map((pattern) => Math.round(bytesIn(out, pattern) / runs));
  console.log(`  ${journal} bytes of journal and ${tables} of tables a run`);
  rmSync(out, { recursive: true });
}
