import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { formatLine } from "../../src/campaign/journal-line.js";
import {
  cantilever,
  contents,
  journalFiles,
  sidesway,
  storedKeys,
  table,
  tables,
  use,
  workspace,
} from "../campaign/fixture.js";

async function signalAfter(more, signal, study, out) {
  const wanted = storedKeys(out).length + more;
  const running = sidesway("run", study, "--out", out, "--threads", 2);
  while (running.child.exitCode === null && storedKeys(out).length < wanted) await setTimeout(10);
  running.child.kill(signal);
  return running;
}

test("a campaign killed three times and interrupted once gives the bytes of a clean run, and repeats no run", async () => {
  const { path, study } = workspace(4, 2000);
  const parameters = { strength: { from: 100, to: 150, step: 10 } };
  const file = study({ type: "ida" }, { model: cantilever(use("strength")), parameters });
  for (const more of [1, 20, 7]) expect((await signalAfter(more, "SIGKILL", file, path("out"))).signal).toBe("SIGKILL");
  expect(await signalAfter(5, "SIGINT", file, path("out"))).toMatchObject({
    code: 130,
    stderr: expect.stringMatching(/Interrupted/),
  });
  expect((await sidesway("status", path("out"))).stdout).toMatch(/of 24 jobs done, \d+ remaining/);
  const resumed = await sidesway("run", file, "--out", path("out"), "--threads", 2);
  const clean = await sidesway("run", file, "--out", path("clean"), "--threads", 1);
  expect([resumed.code, clean.code, resumed.stdout]).toEqual([0, 0, clean.stdout]);
  expect(clean.stdout).toMatch(/median +beta[\s\S]*frame-6 +150/);
  expect(tables(path("out"))).toEqual(tables(path("clean")));
  expect(storedKeys(path("out")).sort()).toEqual(storedKeys(path("clean")).sort());
  expect(storedKeys(path("out"))).toHaveLength(table(path("out"), "runs.csv").length);
});

test.skipIf(process.platform === "win32")("a failed write stops the campaign and loses no stored run", async () => {
  const { path, study } = workspace(2);
  const file = study({ type: "time-history", scales: { from: 0.1, to: 3, step: 0.1 } });
  const command = [process.execPath, "dist/bin/sidesway.js", "run", file, "--out", path("out"), "--threads", "1"];
  const limited = spawnSync("sh", ["-c", 'ulimit -f 16; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect([limited.status, limited.stderr]).toEqual([
    1,
    expect.stringMatching(/error: a file has .*EFBIG.*is intact.*\n$/),
  ]);
  const kept = storedKeys(path("out")).length;
  expect(kept).toBeGreaterThan(5);
  expect((await sidesway(...command.slice(2))).stderr).toContain(`Made ${60 - kept} runs`);
});

test("bad input exits with 2 and leaves stored results alone; a stored error exits with 3", async () => {
  const { path, study } = workspace(1);
  const out = path("out");
  await sidesway("run", study({ type: "time-history" }), "--out", out);
  const before = contents(out);
  const refused = await sidesway("run", study({ type: "time-history", scale: 2 }), "--out", out);
  expect([refused.code, refused.stdout, contents(out)]).toEqual([2, "", before]);
  expect(refused.stderr).toMatch(/^error: .*study.yaml:\d+:\d+: .*did you mean "scales"\?\n$/);
  const [journal] = journalFiles(out);
  const error = formatLine(storedKeys(out)[0], 1, '{"status":"error","message":"boom"}');
  writeFileSync(journal, readFileSync(journal, "utf8").replace(/^.*"peakDrift".*\n/m, error));
  const reported = await sidesway("report", out);
  expect([reported.code, reported.stderr]).toEqual([3, expect.stringContaining("boom")]);
});

test.each([
  [["run", "a.yaml", "--shard", "0/2"], /--shard needs I\/N/],
  [["run", "a.yaml", "--threads", "1.5"], /--threads needs a whole number/],
  [["status", "src"], /not a results folder/],
])("%j exits with 2", async (words, message) => {
  const { code, stderr } = await sidesway(...words);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("check describes a study, and prints a model that it accepts by itself", async () => {
  const { study, write } = workspace(2);
  const file = study({ type: "time-history", scales: [1, 2, 3] });
  const { code, stdout } = await sidesway("check", file);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/frame +0\.44\d+ .*196\.1[\s\S]*quake-1[\s\S]*6 runs; estimated/),
  ]);
  const printed = write("printed.yaml", (await sidesway("check", file, "--print-model")).stdout);
  expect((await sidesway("check", printed)).stdout).toMatch(/printed +0\.44\d+/);
});
