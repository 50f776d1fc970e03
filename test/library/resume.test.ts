import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatLine } from "../../src/campaign/journal-line.js";
import { campaignStatus, reportResults, runStudy } from "../../src/index.js";
import { cantilever, contents, journalFiles, table, tables, use, workspace } from "../campaign/fixture.js";

const run = (study, out, options = {}) => runStudy(study, { out, threads: 1, ...options });
const grid = (strengths) => ({ model: cantilever(use("strength")), parameters: { strength: strengths } });
const isAnalysis = (line) => line.includes('"peakDrift"');
const storedAnalyses = (out) =>
  journalFiles(out).flatMap((file) => readFileSync(file, "utf8").split("\n").filter(isAnalysis));

test("an edited study runs only what is new, and gives the bytes of a fresh run", async () => {
  const { path, study, manifest } = workspace(2);
  const first = study({ type: "time-history", scales: [1, 2] }, grid([100, 120]));
  expect((await run(first, path("out"))).executed).toBe(2 * 2 * 2);
  manifest(["renamed", "too", "new"]);
  const edited = study({ type: "time-history", scales: [2, 3], alpha: 0 }, grid(["120 kN*m", 150]));
  // Of 2 × 3 × 2 runs, the frame of strength 120 has two records at scale 2.
  expect((await run(edited, path("out"))).executed).toBe(12 - 2);
  expect((await run(edited, path("fresh"), { threads: 2 })).executed).toBe(12);
  expect(tables(path("out"))).toEqual(tables(path("fresh")));
  expect((await run(edited, path("out"))).executed).toBe(0);
  expect(storedAnalyses(path("out"))).toHaveLength(8 + 10);
});

test("an IDA with an edited tolerance reuses runs, and gives the bytes of a fresh run", async () => {
  const { path, study } = workspace(4);
  await run(study({ type: "ida", tolerance: 0.05 }), path("out"));
  const edited = study({ type: "ida", tolerance: 0.01 });
  const [resumed, fresh] = [await run(edited, path("out")), await run(edited, path("fresh"))];
  expect(resumed.executed).toBeLessThan(fresh.executed);
  expect(tables(path("out"))).toEqual(tables(path("fresh")));
  for (const { status, survived_im, collapse_im } of table(path("out"), "capacities.csv")) {
    expect([status, survived_im / collapse_im >= 0.99 - 1e-7]).toEqual(["found", true]);
  }
});

test("an aborted IDA keeps every run of its unfinished traces, and its tables say that it is unfinished", async () => {
  const { path, study } = workspace(4);
  const file = study({ type: "ida" });
  const controller = new AbortController();
  const onProgress = ({ executed }) => executed >= 5 && controller.abort(new Error("stop"));
  await expect(run(file, path("out"), { signal: controller.signal, onProgress })).rejects.toThrow("stop");
  const kept = storedAnalyses(path("out")).length;
  expect(kept).toBeGreaterThanOrEqual(5);
  const partial = await reportResults(path("out"));
  expect([partial.complete, table(path("out"), "runs.csv").length]).toEqual([false, kept]);
  expect(table(path("out"), "fragility.csv")[0].note).toMatch(/unfinished/);
  const [resumed, fresh] = [await run(file, path("out")), await run(file, path("fresh"))];
  expect(resumed.executed).toBe(fresh.executed - kept);
  expect(tables(path("out"))).toEqual(tables(path("fresh")));
});

test("shards of any count and from other folders merge, without the study's inputs", async () => {
  const { path, study } = workspace(3);
  const file = study({ type: "ida" }, grid([100, 120]));
  const whole = await run(file, path("whole"));
  const share = (out, index, count) => run(file, path(out), { shard: { index, count } });
  const shards = await Promise.all([share("out", 1, 3), share("out", 2, 3), share("elsewhere", 3, 3)]);
  expect(shards.map(({ jobs }) => jobs)).toEqual([2, 2, 2]);
  expect(shards.reduce((sum, { executed }) => sum + executed, 0)).toBe(whole.executed);
  expect(await campaignStatus(path("out"))).toMatchObject({ jobs: 6, jobsDone: 4, complete: false });
  cpSync(path("elsewhere/journal"), path("out/journal"), { recursive: true });
  cpSync(path("elsewhere/journal"), path("out/journal/twice"), { recursive: true });
  expect((await share("out", 2, 2)).executed).toBe(0);
  rmSync(path("in"), { recursive: true });
  await reportResults(path("out"));
  expect(tables(path("out"))).toEqual(tables(path("whole")));
});

test("a finished IDA is reported from its stored trace, whatever the tracer would now choose", async () => {
  const { path, study } = workspace(2);
  await run(study({ type: "ida" }), path("out"));
  const before = tables(path("out"));
  const [file] = journalFiles(path("out"));
  // Without the intensities and first guesses, tracing again could not even start.
  writeFileSync(file, readFileSync(file, "utf8").replace(/^.*"value":.*\n/gm, ""));
  await reportResults(path("out"));
  expect(tables(path("out"))).toEqual(before);
});

test("a damaged line is run again; a stored error stays until it is retried", async () => {
  const { path, study } = workspace(3);
  const file = study({ type: "time-history" });
  await run(file, path("out"));
  const clean = tables(path("out"));
  const [journal] = journalFiles(path("out"));
  const [damaged, failed] = storedAnalyses(path("out"));
  const text = readFileSync(journal, "utf8");
  writeFileSync(journal, text.replace(damaged, damaged.replace("peakDrift", "peakDrifT")).replace(`${failed}\n`, ""));
  appendFileSync(journal, formatLine(failed.split(" ")[1], 1, '{"status":"error","message":"=boom"}'));
  const warnings = [];
  const outcome = await run(file, path("out"), { onWarning: ({ message }) => warnings.push(message) });
  expect(outcome).toMatchObject({ executed: 1, runs: { error: 1 } });
  expect(warnings).toEqual([expect.stringMatching(/1 torn or damaged line/)]);
  expect(table(path("out"), "runs.csv").filter(({ status }) => status === "error")).toMatchObject([
    { message: "'=boom" },
  ]);
  expect(await run(file, path("out"), { retryErrors: true })).toMatchObject({ executed: 1, runs: { error: 0 } });
  expect(tables(path("out"))).toEqual(clean);
});

test("frames that turn out equal share their runs", async () => {
  const { path, study } = workspace(2);
  const outcome = await run(study({ type: "time-history" }, grid([120, "120 kN*m"])), path("out"));
  expect([outcome.executed, table(path("out"), "runs.csv").length]).toEqual([2, 4]);
});

test("another analysis in the same folder removes the old tables, and nothing else", async () => {
  const { path, study, write } = workspace(1);
  await run(study({ type: "ida" }), path("out"));
  write("out/mine.csv", "kept");
  await run(study({ type: "modal" }), path("out"));
  expect(["capacities.csv", "mine.csv", "frames.csv"].map((name) => existsSync(path("out", name)))).toEqual([
    false,
    true,
    true,
  ]);
  expect(storedAnalyses(path("out")).length).toBeGreaterThan(3);
});

test.each(["plan", "journal"])("a %s of a later format is refused, and the folder untouched", async (kind) => {
  const { path, study } = workspace(0);
  await run(study({ type: "modal" }), path("out"));
  const file = kind === "plan" ? path("out/plan.jsonl") : journalFiles(path("out"))[0];
  writeFileSync(file, readFileSync(file, "utf8").replace('"version":1', '"version":2'));
  const before = contents(path("out"));
  const edited = study({ type: "modal", modes: 1 });
  for (const command of [
    () => run(edited, path("out")),
    () => reportResults(path("out")),
    () => campaignStatus(path("out")),
  ]) {
    await expect(command()).rejects.toThrow(/format version 2.*Upgrade/);
  }
  expect(contents(path("out"))).toEqual(before);
});

test("a plan that is cut short is refused by report and restored by run", async () => {
  const { path, study } = workspace(0);
  const file = study({ type: "modal" });
  await run(file, path("out"));
  writeFileSync(path("out/plan.jsonl"), `${readFileSync(path("out/plan.jsonl"), "utf8").split("\n")[0]}\n`);
  await expect(reportResults(path("out"))).rejects.toThrow(/plan.jsonl:2: is damaged/);
  expect((await run(file, path("out"))).executed).toBe(0);
  expect((await reportResults(path("out"))).complete).toBe(true);
});
