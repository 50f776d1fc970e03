/** Seeded histories of mishaps. The oracle is a clean run, and the journal's lines as a plain pattern finds them. */
import { spawnSync } from "node:child_process";
import { appendFileSync, copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { campaignStatus, runStudy } from "../../src/index.js";
import { cantilever, journalFiles, sidesway, table, tables, use, workspace } from "../campaign/fixture.js";

/** The keys of the analyses whose lines are whole. */
function soundKeys(out) {
  const lines = (existsSync(out) ? journalFiles(out) : []).flatMap((file) => readFileSync(file, "latin1").split("\n"));
  const isSound = (line) => Number(`0x${line.slice(0, 8)}`) === crc32(Buffer.from(line.slice(9), "latin1"));
  return new Set(
    lines.filter((line) => line.includes('"peakDrift"') && isSound(line)).map((line) => line.slice(9, 41)),
  );
}

/** Kills the processes once `more` runs are stored, and then after a further pause. */
async function killed(out, commands, draw) {
  const wanted = soundKeys(out).size + draw(15);
  const processes = commands.map((words) => sidesway(...words));
  while (processes.some(({ child }) => child.exitCode === null) && soundKeys(out).size < wanted) await setTimeout(20);
  await setTimeout(draw(60));
  for (const { child } of processes) child.kill("SIGKILL");
  await Promise.all(processes);
}

function edit(out, draw, change) {
  const files = journalFiles(out);
  const file = files[draw(files.length)];
  writeFileSync(file, change(readFileSync(file)));
}

const shard = (draw) => {
  const count = 2 + draw(3);
  return ["--shard", `${1 + draw(count)}/${count}`];
};

/** None of these may lose a stored run. */
const MISHAPS = {
  kill: (out, run, draw) => killed(out, [run], draw),
  "kill a shard": (out, run, draw) => killed(out, [[...run, ...shard(draw)]], draw),
  "two on one shard": (out, run, draw) => killed(out, Array(2).fill([...run, ...shard(draw)]), draw),
  "failed write"(_, run, draw) {
    // In blocks of 512 bytes: room for the plan, but not for the whole journal.
    const limit = `ulimit -f ${40 + draw(40)}; exec "$@"`;
    const { status, stderr } = spawnSync("sh", ["-c", limit, "sh", process.execPath, "dist/bin/sidesway.js", ...run]);
    expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/Every stored run is intact/)]);
  },
  "copied journal"(out, _, draw) {
    const files = journalFiles(out);
    copyFileSync(files[draw(files.length)], `${files[0]}.${draw(1e6)}.log`);
  },
  "repeated journal"(out, _, draw) {
    const files = journalFiles(out);
    const file = files[draw(files.length)];
    appendFileSync(file, Buffer.concat([Buffer.from("\n"), readFileSync(file)]));
  },
};

/** These lose the lines that they hit, and no others. */
const DAMAGE = {
  torn: (out, _, draw) => edit(out, draw, (bytes) => bytes.subarray(0, bytes.length - draw(300))),
  corrupted: (out, _, draw) =>
    edit(out, draw, (bytes) => bytes.fill(35, ...((at) => [at, at + 1])(draw(bytes.length)))),
};

test.each([1, 2, 3])("no stored run is lost or counted twice, with seed %i", async (seed) => {
  const { path, study } = workspace(8, 1500);
  const parameters = { strength: { from: 100, to: 190, step: 15 } };
  const file = study({ type: "ida" }, { model: cantilever(use("strength")), parameters });
  const clean = await runStudy(file, { out: path("clean"), threads: 1 });
  const out = path("out");
  const run = ["run", file, "--out", out, "--threads", "1"];
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 200 });
  const draw = (below) => numbers.pop() % below;
  const names = [...Object.keys(MISHAPS), ...Object.keys(DAMAGE)];
  const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed, numRuns: 1 });
  for (const name of ["failed write", ...order.filter((name) => name !== "failed write")]) {
    const before = soundKeys(out);
    await (MISHAPS[name] ?? DAMAGE[name])(out, run, draw);
    const after = soundKeys(out);
    if (name in MISHAPS)
      expect(
        [...before].filter((key) => !after.has(key)),
        name,
      ).toEqual([]);
    const { runs } = await campaignStatus(out);
    expect(runs.completed + runs.collapsed + runs.nonconverged, name).toBeLessThanOrEqual(after.size);
  }
  const kept = soundKeys(out).size;
  expect(kept).toBeGreaterThan(10);
  expect((await runStudy(file, { out, threads: 2 })).executed).toBe(clean.executed - kept);
  expect(tables(out)).toEqual(tables(path("clean")));
  expect(table(out, "runs.csv")).toHaveLength(clean.executed);
});

test("a run over its time limit is an error that leaves the capacity open, never a collapse", async () => {
  const { path, study } = workspace(1, 6000);
  const file = study({ type: "ida", dt: 1e-6, ladder: [0.01], maxIntensity: 0.01 }, { runLimit: "0.15 s" });
  const { runs } = await runStudy(file, { out: path("out"), threads: 1 });
  expect([runs.error > 0, runs.collapsed, runs.completed]).toEqual([true, 0, 0]);
  expect(table(path("out"), "capacities.csv")).toMatchObject([{ status: "unresolved", collapse_im: "" }]);
});
