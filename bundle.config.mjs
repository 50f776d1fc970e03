// Bundles the compiled command line and worker into dist/bin/. Node takes several times as long to load them module by module.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { build } from "rolldown";
import { jsonSchemas } from "./dist/study/json-schema.js";

const FOLDER = "dist/bin";
const packages = new Set();

const plugin = {
  name: "sidesway",
  transform(code, id) {
    const [root] = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(relative(".", id)) ?? [];
    if (root) packages.add(root);
    if (root || !code.includes("import.meta.url")) return null;
    // Our modules find their files from where they were compiled to.
    const original = JSON.stringify(relative(resolve(FOLDER), id).replaceAll(sep, "/"));
    return code.replaceAll("import.meta.url", `new URL(${original}, import.meta.url).href`);
  },
};

rmSync(FOLDER, { recursive: true, force: true });
for (const input of [{ sidesway: "dist/cli/main.js" }, { worker: "dist/campaign/worker.js" }]) {
  await build({
    input,
    platform: "node",
    // Piscina starts its threads from a file of its own.
    external: ["piscina"],
    plugins: [plugin],
    output: { dir: FOLDER, comments: false },
  });
}
chmodSync(join(FOLDER, "sidesway.js"), 0o755);

mkdirSync("dist/schemas", { recursive: true });
for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`dist/schemas/${name}.schema.json`, `${JSON.stringify(schema)}\n`);
}

const notices = [...packages].sort().map((root) => {
  const { name, license = "" } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const files = readdirSync(root).filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} ${license}`, ...files.map((file) => readFileSync(join(root, file), "utf8"))].join("\n\n");
});
writeFileSync(join(FOLDER, "LICENSES.txt"), notices.join("\n\n----\n\n"));
