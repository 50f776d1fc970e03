import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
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
