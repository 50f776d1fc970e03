import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { TEMPLATES } from "../../src/cli/init.js";
import { table, workspace } from "../campaign/fixture.js";

// The variables of the npm that runs this test would point the inner one back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
);
const call = (cwd, program, ...words) => execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: "pipe" });

function packed(folder) {
  call(resolve("."), "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
}

test.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(resolve("."))}#${call(".", "git", "rev-parse", "HEAD").trim()}`],
])("installed from %s, the command and the library run a study", (_, source) => {
  const { path, write, study } = workspace(3);
  write("package.json", '{ "private": true, "type": "module" }');
  call(path(), "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source(path()));
  expect(call(path(), "npx", "--no", "sidesway", "run", study({ type: "ida" }))).toMatch(/median/);
  expect(table(path("results/study"), "fragility.csv")).toMatchObject([{ found: "3" }]);
  expect(call(path(), "npx", "--no", "sidesway", "check", "node_modules/sidesway/studies/ida.yaml")).toMatch(
    /44 records/,
  );
  const script = 'import { runStudy } from "sidesway"; console.log((await runStudy("in/study.yaml")).executed);';
  expect(call(path(), "node", "--input-type=module", "-e", script)).toBe("0\n");
});

test("with only the packed package, every template goes through init, check, run and report", () => {
  const { path, write } = workspace(0);
  write("package.json", '{ "private": true }');
  call(path(), "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", packed(path()));
  for (const template of TEMPLATES) {
    const sidesway = (...words) => call(path(template), path("node_modules/.bin/sidesway"), ...words);
    const read = (name) => readFileSync(path(template, name), "utf8");
    call(path(), "npx", "--no", "sidesway", "init", template, template);
    const study = read(`${template}.yaml`);
    expect(JSON.parse(read(/\$schema=(.*)/.exec(study)[1])).title).toBe("Sidesway study");
    // A slice: the first five records.
    if (/^records:/m.test(study))
      write(`${template}/records/records.csv`, read("records/records.csv").split("\n", 6).join("\n"));
    expect(sidesway("check", `${template}.yaml`), template).toMatch(/runs; estimated time/);
    const answer = sidesway("run", `${template}.yaml`);
    expect(answer, template).toMatch(/\d\.\d/);
    expect(sidesway("report", `results/${template}`)).toBe(answer);
    expect(JSON.parse(read(`results/${template}/summary.json`))).toMatchObject({ complete: true, runs: { error: 0 } });
    expect(read(`results/${template}/report.html`), template).toMatch(/<svg/);
  }
});
