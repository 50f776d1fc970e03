import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runStudy } from "../../src/index.js";
import { table, workspace } from "../campaign/fixture.js";

test("studies/member-kinds.yaml is sound on two of its records, and its kinds of member agree", async () => {
  const { path, write } = workspace(0);
  const study = parse(readFileSync("studies/member-kinds.yaml", "utf8"));
  const records = resolve("ground-motions/synthetic/synthetic-07?.txt");
  const slice = write("study.yaml", { ...study, model: resolve("studies", study.model), records });
  const { executed, runs } = await runStudy(slice, { out: path("out") });
  expect(runs.error).toBe(0);
  expect(runs.nonconverged / executed).toBeLessThan(0.02);
  expect(Math.max(...table(path("out"), "runs.csv").map((run) => Number(run.energy_error)))).toBeLessThan(0.01);
  const medians = table(path("out"), "fragility.csv").map(({ median }) => Number(median));
  expect(medians).toHaveLength(study.parameters.kind.length);
  expect(Math.max(...medians) / Math.min(...medians)).toBeLessThan(1.25);
});
