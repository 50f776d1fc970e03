import { setTimeout } from "node:timers/promises";
import type { CampaignStatus, ShardStatus } from "../library/status.js";
import { defineCommand } from "./command.js";
import { EXIT } from "./exit-codes.js";
import { interruptibly } from "./interrupt.js";
import { folderArgument } from "./options.js";
import { describeRuns } from "./outcome.js";
import { print } from "./output.js";
import { counted, duration, grouped, layOut } from "./text.js";

const WATCH_MS = 5000;
/** Watching rests this many times as long as it reads, so that a large journal does not load a login node. */
const REST = 4;
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const COLUMNS = ["shard", "state", "jobs", "done", "running", "failed", "remaining", "host"] as const;

const isActive = ({ state }: ShardStatus): boolean => state === "running" || state === "queued";

function shardTable(shards: ShardStatus[]): string {
  // The table is cut short where it is long, so those that need attention come first.
  const urgency = ({ state, failed }: ShardStatus): number =>
    state === "stopped" || failed > 0 ? 2 : Number(state !== "done");
  const rows = shards.toSorted((a, b) => urgency(b) - urgency(a)).map((shard) => COLUMNS.map((name) => shard[name]));
  return layOut({ title: "Jobs by shard", columns: [...COLUMNS], rows });
}

function describe(status: CampaignStatus): string {
  const { study, frames, records, jobs, jobsDone, shards, workerSeconds, damagedLines, expectedEnd, slurmJobs } =
    status;
  const stopped = shards.filter(({ state }) => state === "stopped").length;
  const end = new Date(expectedEnd ?? 0);
  const rest = status.complete ? "complete" : `${grouped(jobs - jobsDone)} remaining`;
  const lines = [
    `${study}: ${counted(frames, "frame")}, ${counted(records, "record")}`,
    `${grouped(jobsDone)} of ${counted(jobs, "job")} done, ${rest}`,
    describeRuns(status),
    workerSeconds && `${duration(workerSeconds)} of work in the journal`,
    damagedLines && `${counted(damagedLines, "damaged line")} skipped`,
    status.runsPerSecond && `${status.runsPerSecond} runs a second`,
    expectedEnd &&
      `Expected to end in ${duration((+end - Date.now()) / 1000)}, at ${end.toLocaleString("sv").slice(0, 16)}`,
    slurmJobs?.length && `In Slurm's queue: ${slurmJobs.join(", ")}`,
    stopped && `Nothing is working on ${counted(stopped, "shard")}; run or submit the study again to go on`,
  ];
  return `${lines.filter(Boolean).join("\n")}\n${shardTable(shards)}`;
}

export const statusCommand = defineCommand({
  usage: "status <dir>",
  summary: "Show how far a campaign is",
  examples: [["status results/ida --watch", "Follow it until nothing runs or waits"]],
  options: (parser) =>
    parser.positional("dir", folderArgument).options({
      json: { type: "boolean", describe: "Print JSON, for scripts; with --watch, a line each time" },
      watch: { type: "boolean", describe: "Repeat until nothing runs or waits" },
      quick: { type: "boolean", describe: "Take the shards' own counts instead of reading the journal" },
    }),
  run: ({ dir, json, watch, quick }) =>
    interruptibly("The campaign itself is not affected.", async (signal) => {
      const { campaignStatus } = await import("../library/status.js");
      for (;;) {
        const start = performance.now();
        const status = await campaignStatus(dir, { quick, signal });
        if (json) print(`${JSON.stringify(status, null, watch ? undefined : 2)}\n`);
        else print((watch && process.stdout.isTTY ? CLEAR_SCREEN : "") + describe(status));
        if (!watch || !(status.shards.some(isActive) || status.slurmJobs?.length)) return EXIT.done;
        await setTimeout(Math.max(WATCH_MS, REST * (performance.now() - start)), undefined, { signal });
      }
    }),
});
