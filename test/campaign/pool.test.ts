import { expect, onTestFinished, test, vi } from "vitest";
import { Pool } from "../../src/campaign/pool.js";
import { workerAllowance } from "../../src/campaign/resources.js";

test.each([
  ["die", /worker died: .*code: 7/],
  ["hang", /time limit of 0.2 s/],
  ["swell", /exhausted its worker's memory/],
])("a worker that meets with %s is replaced, and only that run is retried and then an error", async (task, message) => {
  vi.stubEnv("SLURM_MEM_PER_NODE", "300");
  const pool = new Pool(1, new URL("faulty-worker.mjs", import.meta.url));
  onTestFinished(() => pool.close().finally(vi.unstubAllEnvs));
  if (task === "hang") pool.limitRuns(0.2);
  const order = (failures) => ({ task, settings: { failures, tries: new Int32Array(new SharedArrayBuffer(4)) } });
  // These show the pool that runs are short, so that the next travel in one batch.
  await Promise.all(Array.from({ length: 30 }, () => pool.run(order(0), true)));
  const orders = [0, 9, 0, task === "die" ? 1 : 0, 0].map(order);
  const results = await Promise.all(orders.map(async (one) => JSON.parse((await pool.run(one)).json)));
  expect(results.map(({ status }) => status)).toEqual(["completed", "error", "completed", "completed", "completed"]);
  expect([results[1].message, orders[1].settings.tries[0]]).toEqual([expect.stringMatching(message), 2]);
});

const V2 = { "/proc/self/cgroup": "0::/a/b\n", "/sys/fs/cgroup/a/b/cpu.max": "max 100000\n" };
const V1 = { "/proc/self/cgroup": "3:cpu,cpuacct:/job\n2:memory:/job\n" };
const v1 = (quota) => ({
  ...V1,
  "/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us": `${quota}\n`,
  "/sys/fs/cgroup/cpu/job/cpu.cfs_period_us": "100000\n",
});

test.each([
  ["no limit", {}, V2, 64],
  ["Slurm's cores for a task", { SLURM_CPUS_PER_TASK: "6", SLURM_CPUS_ON_NODE: "8" }, {}, 6],
  ["Grid Engine's slots", { NSLOTS: "3" }, {}, 3],
  ["more granted than there are", { NCPUS: "99" }, {}, 64],
  ["a quota on a parent group", {}, { ...V2, "/sys/fs/cgroup/a/cpu.max": "250000 100000\n" }, 3],
  ["a version 1 quota", {}, v1(400000), 4],
  ["no version 1 quota", {}, v1(-1), 64],
  ["little memory", {}, { ...V2, "/sys/fs/cgroup/a/memory.max": `${700 * 2 ** 20}\n` }, 5],
])("threads under %s", (_, env, files, threads) => {
  const machine = { env, cores: 64, megabytes: 1e5, read: (path) => files[path] ?? "" };
  expect(workerAllowance(undefined, machine).threads).toBe(threads);
});
