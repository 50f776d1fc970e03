import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/bin/sidesway.js", import.meta.url));
const PROBE = `if (require("node:worker_threads").isMainThread)
  process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** A scratch folder that goes when the benchmark ends. */
export const folder = mkdtempSync(join(tmpdir(), "sidesway-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
writeFileSync(join(folder, "probe.cjs"), PROBE);

/** One whole process of the command line: its wall and CPU time in seconds, and its peak memory. */
export async function measure(...words) {
  const start = performance.now();
  const child = spawn(process.execPath, ["--require", join(folder, "probe.cjs"), COMMAND, ...words.map(String)], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const ended = new Promise((done) => child.on("close", done));
  const [messages, usage] = await Promise.all([text(child.stderr), text(child.stdio[3])]);
  if ((await ended) !== 0) throw new Error(messages);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return {
    wall: (performance.now() - start) / 1000,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}
