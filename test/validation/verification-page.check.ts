import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("docs/verification.md is what the benchmarks give", () => {
  const run = spawnSync(process.execPath, ["test/verification/page.mjs", "--check"], { encoding: "utf8" });
  expect(run.status, run.stdout + run.stderr).toBe(0);
});
