import { spawn } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { onTestFinished } from "vitest";
import { stringify } from "yaml";

/** The placeholder of a parameter. */
export const use = (name) => `$\{${name}}`;

/** A 3 m cantilever on a softening hinge, with 20 t and its weight on top. */
export function cantilever(strength: unknown = 120) {
  const softening = { capRatio: 1.1, preCap: 0.02, postCap: 0.1, residual: 0.2, ultimate: 0.3, lambda: 1 };
  return {
    units: "kN-m",
    geometry: "p-delta",
    materials: { steel: { type: "elastic", E: 2e8 } },
    sections: { column: { shape: "general", A: 0.01, I: 2e-4, material: "steel" } },
    springs: { hinge: { type: "imk-bilinear", k: 4e5, yield: strength, ...softening } },
    nodes: { base: [0, 0], top: [0, 3] },
    supports: { base: "fixed" },
    masses: { top: { ux: 20 } },
    members: { column: { nodes: ["base", "top"], section: "column", element: "elastic", ends: ["hinge", "rigid"] } },
    loads: { gravity: { nodes: { top: { fy: -196 } } }, lateral: { nodes: { top: { fx: 1 } } } },
    damping: { mass: 0.5 },
    levels: ["base", "top"],
  };
}

/** A swelling and fading pair of sines, in g, at 0.01 s. */
export function samples(seed, count = 400) {
  return Array.from({ length: count }, (_, i) => {
    const wave = Math.sin((0.05 + 0.013 * seed) * i) + 0.5 * Math.sin(0.17 * i + seed);
    return (0.2 * wave * Math.sin((Math.PI * i) / count)).toFixed(6);
  }).join("\n");
}

/** A temporary folder with `count` records and their manifest, removed after the test. */
export function workspace(count = 3, points = 400) {
  const root = mkdtempSync(join(tmpdir(), "sidesway $'"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (...names) => join(root, ...names);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), typeof content === "string" ? content : stringify(content));
    return path(name);
  };
  const manifest = (ids) => {
    const rows = ids.map((id, i) => `${id},r${i}.txt,0.01,g\n`);
    for (const i of ids.keys()) write(`in/r${i}.txt`, samples(i, points));
    write("in/records.csv", `id,file,dt,units\n${rows.join("")}`);
  };
  manifest(Array.from({ length: count }, (_, i) => `quake-${i}`));
  const study = (analysis, rest = {}) => {
    const records = ["ida", "time-history"].includes(analysis.type) ? "records.csv" : undefined;
    return write("in/study.yaml", { model: cantilever(), records, analysis, ...rest });
  };
  return { path, write, manifest, study };
}

export const table = (folder, name) => parse(readFileSync(join(folder, name)), { columns: true });

/** Every file's text, by its name. */
export function contents(folder, pattern = /./) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.sort().map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

export const tables = (folder) => contents(folder, /\.csv$|summary\.json$/);

export const journalFiles = (folder) => Object.keys(contents(folder, /\.log$/)).map((name) => join(folder, name));

/** Whole lines only, since a killed process may leave a torn one. */
export function storedKeys(out) {
  const texts = existsSync(out) ? journalFiles(out).map((file) => readFileSync(file, "utf8")) : [];
  return texts.flatMap((text) => [...text.matchAll(/^\w+ (\w+) .*"peakDrift".*\n/gm)].map(([, key]) => key));
}

/** Starts the built command line. */
export function sidesway(...words) {
  const child = spawn(process.execPath, [resolve("dist/bin/sidesway.js"), ...words.map(String)]);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  const ended = new Promise((done) => child.on("close", (code, signal) => done({ code, signal, ...output })));
  return Object.assign(ended, { child });
}
