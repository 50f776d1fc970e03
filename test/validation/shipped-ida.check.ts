import { expect, test } from "vitest";
import { runStudy } from "../../src/index.js";
import { table, workspace } from "../campaign/fixture.js";

test("studies/ida.yaml makes over 2,000 sound analyses, and fits every frame", async () => {
  const out = workspace(0).path("out");
  const { executed, runs } = await runStudy("studies/ida.yaml", { out });
  expect(executed).toBeGreaterThan(2000);
  expect(runs.error).toBe(0);
  expect(runs.nonconverged / executed).toBeLessThan(0.01);
  for (const { median, beta } of table(out, "fragility.csv")) {
    expect(Number(median)).toBeGreaterThan(0);
    expect(Number(beta)).toBeGreaterThan(0);
  }
});
