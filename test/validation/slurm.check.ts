/** Against the Slurm that `.ci/slurm` starts, and never against a cluster that happens to be at hand. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { cantilever, journalFiles, sidesway, storedKeys, tables, use, workspace } from "../campaign/fixture.js";

const CONF = process.env.SIDESWAY_TEST_SLURM;
if (CONF) process.env.SLURM_CONF = CONF;
const slurm = (program, ...words) => execFileSync(program, words, { encoding: "utf8" }).trim();
const status = async (out) => JSON.parse((await sidesway("status", out, "--json")).stdout);
const log = (out, name) => readFileSync(join(out, "slurm", `${name}.log`), "utf8");

async function until(what, find, pauseMs = 500) {
  for (const deadline = Date.now() + 400_000; Date.now() < deadline; await setTimeout(pauseMs)) {
    const found = find();
    if (found) return found;
  }
  throw new Error(`still waiting for ${what}; the queue is\n${slurm("squeue")}`);
}

const emptyQueue = () => until("an empty queue", () => slurm("squeue", "--noheader") === "");

/** Holds each of these shards' processes once it has stored a run, so that "midway" does not depend on speed. */
async function holdMidway(out, shards) {
  const held = new Map();
  const hold = () => {
    for (const file of existsSync(out) ? journalFiles(out) : []) {
      const text = readFileSync(file, "utf8");
      const { pid, shard } = text.includes('"peakDrift"') ? JSON.parse(text.split("\n")[0]) : {};
      if (!shards.includes(shard?.index) || held.has(shard.index)) continue;
      process.kill(pid, "SIGSTOP");
      held.set(shard.index, pid);
    }
    return held.size === shards.length;
  };
  await until("stored runs", hold, 25);
  return held;
}

/** An IDA whose path has a space, both quotes, a dollar sign and Slurm's own % and #, and its local results. */
async function campaign(strengths, name = `my "ida" $HOME %j #1`) {
  const { path, write } = workspace(6, 20_000);
  const parameters = { strength: { from: 101, to: 100 + strengths, step: 1 } };
  const cluster = { partition: "main", memory: "600 MB", cpus: 1, sbatch: ["--comment=it's $a test"] };
  const study = { model: cantilever(use("strength")), parameters, records: "records.csv", analysis: { type: "ida" } };
  const file = write(`in/${name}.yaml`, { ...study, cluster });
  expect((await sidesway("run", file, "--out", path("local"))).code).toBe(0);
  const out = path(name);
  return { file, out, local: path("local"), submit: (...words) => sidesway("submit", file, "--out", out, ...words) };
}

describe.skipIf(!CONF)("under Slurm", () => {
  test("an array with one task cancelled midway and submitted again gives the bytes of a local run", async () => {
    const { file, out, local, submit } = await campaign(9);
    const first = await submit("--tasks", 5);
    expect(first).toMatchObject({ code: 0, stderr: expect.stringMatching(/largest array has 3 tasks/) });
    const array = first.stdout.trim();
    const held = await holdMidway(out, [2, 3]);
    slurm("scancel", `${array}_2`);
    await until("tasks 1 and 2 to end", () => slurm("squeue", "-h", "-r", "-j", array, "-o", "%K") === "3");
    expect((await status(out)).shards.map(({ state }) => state)).toEqual(["done", "stopped", "running"]);
    await sidesway("report", out);
    expect(JSON.parse(tables(out)["summary.json"]).cautions[0]).toMatch(/unfinished/);

    expect(await submit("--tasks", 2)).toMatchObject({ code: 2, stderr: expect.stringMatching(/still queued/) });
    const { stderr } = await submit("--tasks", 3, "--", "--begin", "now+3");
    expect(stderr).toMatch(/still queued, with tasks 3 of 3.\nSubmitted job \d+, with tasks 2 of 3/);
    // The tasks run what was submitted.
    writeFileSync(file, "an edit: in the night");
    process.kill(held.get(3), "SIGCONT");
    await emptyQueue();
    expect(tables(out)).toEqual(tables(local));
    expect(storedKeys(out).sort()).toEqual(storedKeys(local).sort());
    expect(log(out, "task-2")).toMatch(/Interrupted[\s\S]*This shard is done/);
    const { attempts } = JSON.parse(readFileSync(join(out, "provenance.json"), "utf8"));
    expect(attempts.map(({ threads }) => threads)).toEqual([1, 1, 1, 1]);
    expect(attempts.map(({ slurmJob }) => slurmJob)).toContain(`${array}_2`);
  });

  test("a task that meets its time limit requeues itself, and gives the bytes of a local run", async () => {
    const { out, local, submit } = await campaign(8);
    expect((await submit("--tasks", 2, "--time", "1 min")).code).toBe(0);
    // Slurm wakes the task with SIGCONT just before it warns.
    await holdMidway(out, [2]);
    await emptyQueue();
    expect(log(out, "task-2")).toMatch(/time limit is near.*requeueing job \d+_2[\s\S]*This shard is done/);
    expect(tables(out)).toEqual(tables(local));
    expect(storedKeys(out).sort()).toEqual(storedKeys(local).sort());
    expect((await submit()).stderr).toMatch(/Every run is stored already/);
    await emptyQueue();
  });

  test("cancel ends a submission, a refusal is passed on, and printed scripts work by hand", async () => {
    const { out, local, submit } = await campaign(1, "back\\slash");
    const refused = await submit("--tasks", 2, "--partition", "absent");
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/sbatch failed: .*invalid partition/i) });
    await submit("--tasks", 2, "--sbatch=--hold");
    expect((await status(out)).shards.map(({ state }) => state)).toEqual(["queued", "queued"]);
    expect((await sidesway("cancel", out)).stderr).toMatch(/Cancelled 2 jobs/);
    await emptyQueue();
    expect((await sidesway("cancel", out)).stderr).toMatch(/Nothing/);

    for (const script of (await submit("--dry-run")).stdout.split(/^(?=#!)/m)) {
      execFileSync("sbatch", [], { input: script });
      await emptyQueue();
    }
    expect(tables(out)).toEqual(tables(local));
    expect(log(out, "task-1")).toMatch(/This shard is done/);
  });
});
