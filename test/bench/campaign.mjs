// The pipeline's own cost: node test/bench/campaign.mjs [runs] [frames]. Each run is ten steps of one oscillator.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const RECORDS = 10;
const [runs = 1_000_000, frames = 100] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), "sidesway-bench-"));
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

/** In a process of its own, so that the peak memory is this phase's. */
function measure(phase, call) {
  const script = `
    const sidesway = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url).href)});
    await sidesway.${call};
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    console.log(JSON.stringify([process.uptime(), (userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024]));`;
  const [wall, cpu, megabytes] = JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
  const [wallEach, cpuEach] = [wall, cpu].map((seconds) => ((1000 * seconds) / runs).toFixed(3));
  console.log(`${phase}: ${wallEach} ms a run (${cpuEach} ms of CPU), ${Math.round(megabytes)} MB`);
}

try {
  for (let i = 1; i <= RECORDS; i++) {
    const samples = Array.from({ length: 11 }, (_, n) => 0.1 * Math.sin(n * i));
    writeFileSync(join(folder, `${i}.txt`), samples.join("\n"));
  }
  const scales = { from: 0.001, to: runs / frames / RECORDS / 1000, step: 0.001 };
  const records = { files: "*.txt", dt: 0.01, units: "g" };
  const parameters = { mass: { from: 101, to: 100 + frames, step: 1 } };
  writeFileSync(study, JSON.stringify({ model, parameters, records, analysis: { type: "time-history", scales } }));
  const run = `runStudy(${JSON.stringify(study)}, ${JSON.stringify({ out, threads: 2 })})`;
  measure("run and aggregate", run);
  measure("resume and aggregate", run);
  measure("aggregate", `reportResults(${JSON.stringify(out)})`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
