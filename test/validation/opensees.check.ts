/** Exported scripts, run in the OpenSees that $OPENSEES names. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { exportToOpenSees } from "../../src/index.js";
import { workspace } from "../campaign/fixture.js";
import { fibre, hinged, plane, space } from "../opensees/frames.js";

const { OPENSEES } = process.env;
const elastic = { element: "elastic" };
const shaken = (scale, rest = {}) => ({ type: "time-history", scales: [scale], dt: 0.005, ...rest });
const pushed = (rest) => ({ type: "static", load: "lateral", steps: 40, ...rest });
const lean = { outOfPlumb: { x: 0.005 } };
const notional = (model) => ({
  ...model,
  loads: { ...model.loads, gravity: { ...model.loads.gravity, notional: { x: 0.02 } } },
});

const CASES = {
  "deteriorating hinges": [plane(hinged("imk"), hinged("imk")), shaken(2)],
  "peak-oriented hinges with uneven sides": [plane(hinged("peak"), hinged("peak")), shaken(1.5)],
  "pinching hinges": [plane(elastic, hinged("pinching")), shaken(1.5)],
  "bilinear and multilinear hinges under HHT": [
    plane(hinged("multilinear"), hinged("uneven")),
    shaken(1.5, { alpha: -0.1 }),
  ],
  "rigid arms, shear, members' mass and modal damping": [
    plane(
      hinged("bilinear", { offsets: [0.2, 0.2], mass: 0.5 }),
      hinged("bilinear", { offsets: [0.18, 0.18], section: "sheared" }),
      { damping: { modal: 0.03, count: 2 } },
    ),
    shaken(1.5),
  ],
  "steel fibres, corotational": [plane(fibre("I"), fibre("I"), { geometry: "corotational" }), shaken(2)],
  "concrete fibres": [plane(fibre("concrete"), fibre("concrete", { points: 4 })), shaken(1.5)],
  "residual stresses, shear and pins in fibre members": [
    plane(fibre("rolled"), fibre("sheared", { ends: ["rigid", "pin"] })),
    shaken(1),
  ],
  "displacement-based fibres": [plane(fibre("I", { formulation: "displacement" }), elastic), shaken(1.5)],
  "bowed second-order columns": [
    plane({ element: "second-order", bow: 0.002 }, hinged("bilinear"), { geometry: "corotational" }),
    shaken(1),
  ],
  "space fibres": [space(fibre("box"), elastic), shaken(1.5)],
  "space hinges and pins": [
    space(
      hinged("bilinear", { weakEnds: ["imk", "rigid"] }),
      hinged("uneven", { weakEnds: ["pin", "pin"], offsets: [0.15, 0.15] }),
    ),
    shaken(1.5),
  ],
  "a cyclic push, out of plumb": [plane(hinged("imk"), hinged("uneven"), lean), pushed({ to: [0.15, -0.15] })],
  "a modal push": [plane(fibre("I"), fibre("I")), pushed({ load: { mode: "x" }, to: 0.25 })],
  "load control with notional loads": [
    notional(plane(hinged("bilinear"), elastic)),
    pushed({ control: "load", to: 75 }),
  ],
};

/** The strong part of two synthetic records. */
function studyOf([model, analysis]) {
  const { write, path } = workspace(0);
  const rows = ["x", "y"].map((axis) => {
    const lines = readFileSync(`ground-motions/synthetic/synthetic-04${axis}.txt`, "utf8").split("\n");
    const samples = lines.filter((line) => /^\s*-?\d/.test(line)).flatMap((line) => line.trim().split(/\s+/));
    write(`${axis}.txt`, ["0", ...samples.slice(200, 1000)].join("\n"));
    return `${axis}.txt,0.01,g,both\n`;
  });
  write("records.csv", `file,dt,units,pair\n${rows.join("")}`);
  const records = analysis.type === "static" ? undefined : "records.csv";
  return { file: write("study.yaml", { model, records, analysis }), write, path };
}

async function compare(name, language) {
  const { file, write, path } = studyOf(CASES[name]);
  const script = write(`run.${language}`, (await exportToOpenSees(file, { language })).script);
  const env = { ...process.env, PYTHONPATH: resolve("test/opensees/python"), PYTHONDONTWRITEBYTECODE: "1" };
  const printed = execFileSync(language === "tcl" ? OPENSEES : "python3", [script], {
    cwd: path(),
    env,
    stdio: "pipe",
    timeout: 300_000,
  });
  const rows = parse(printed, { columns: true });
  expect(rows.at(-1)).toBeDefined();
  expect(rows.find(({ quantity }) => quantity === "status")).toMatchObject({
    opensees: "completed",
    sidesway: "completed",
  });
  // A path passes through zero, so its errors are shares of its peak.
  const isPath = ({ quantity }) => /^(load_factor|displacement)_/.test(quantity);
  const peak = Math.max(...rows.filter(isPath).map(({ opensees }) => Math.abs(opensees)));
  const errors = rows
    .filter(({ quantity }) => quantity !== "status")
    .map((row) => ({ ...row, error: Math.abs(row.sidesway - row.opensees) / (isPath(row) ? peak : row.opensees) }));
  const worst = errors.reduce((a, b) => (b.error > a.error ? b : a));
  const drift = rows.find(({ quantity }) => quantity === "peak_drift")?.opensees;
  console.log(`${name} (${language}): ${(100 * worst.error).toFixed(3)}% in ${worst.quantity}; drift ${drift}`);
  expect(errors.filter(({ error }) => !(error < 0.01))).toEqual([]);
  // These frames yield at a drift of about 1%.
  if (drift) expect(Number(drift)).toBeGreaterThan(0.015);
}

describe.skipIf(!OPENSEES)("OpenSees agrees within 1%", () => {
  test.each(Object.keys(CASES))("on %s", (name) => compare(name, "tcl"));
  test.each(["deteriorating hinges", "steel fibres, corotational", "a modal push", "load control with notional loads"])(
    "on %s, from Python",
    (name) => compare(name, "python"),
  );
});
