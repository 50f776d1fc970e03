import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import yargs from "yargs";
import { COMMANDS } from "../../src/cli/commands.js";
import { writeTemplate } from "../../src/library/init.js";
import { cantilever, contents, workspace } from "../campaign/fixture.js";

const call = (words, env = {}) =>
  spawnSync(process.execPath, [resolve("dist/bin/sidesway.js"), ...words], { env, encoding: "utf8" });

test("every command's help has an example", async () => {
  const helpOf = (words) =>
    COMMANDS.reduce((parser, add) => add(parser, () => {}), yargs(words).scriptName("sidesway")).getHelp();
  const names = [...(await helpOf([])).matchAll(/^ {2}sidesway (\w+)/gm)].map(([, name]) => name);
  expect(names).toHaveLength(COMMANDS.length);
  for (const name of names) expect(await helpOf([name])).toMatch(new RegExp(`Examples:\\s+sidesway ${name}`));
});

test("the shell gets completions", () => {
  expect(call(["--get-yargs-completions", "sidesway", "run", "--"]).stdout.split("\n")).toContain("--threads");
});

test("messages have colour only where it is wanted", () => {
  const hasColour = (env) => call(["absent"], env).stderr.startsWith("\x1b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(hasColour)).toEqual([false, true, false]);
});

test("the bundled command loads a model that is a module", () => {
  const { write } = workspace(0);
  write("model.mjs", `export default () => (${JSON.stringify(cantilever())});`);
  const study = write("study.yaml", { model: "model.mjs", analysis: { type: "modal" } });
  expect(call(["check", study, "--print-model"]).stdout).toMatch(/imk-bilinear/);
});

test("init overwrites nothing", () => {
  const { path, write } = workspace(0);
  write("new/models/frame.yaml", "mine");
  expect(writeTemplate("ida", path("new")).kept).toEqual([path("new/models/frame.yaml")]);
  expect(readFileSync(path("new/ida.yaml"), "utf8")).toMatch(/^records: records\/records.csv$/m);
  const before = contents(path("new"));
  expect(() => writeTemplate("ida", path("new"))).toThrow(/is there already/);
  expect([contents(path("new")), before["models/frame.yaml"]]).toEqual([before, "mine"]);
});
