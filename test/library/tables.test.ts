import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { checkStudy, runStudy } from "../../src/index.js";
import { cantilever, journalFiles, table, tables, use, workspace } from "../campaign/fixture.js";

async function results(analysis, rest = {}, space = workspace(1)) {
  const out = space.path("out");
  await runStudy(space.study(analysis, rest), { out, threads: 1 });
  return (name) => table(out, name);
}

const [EI, L, SPRING, MASS, WEIGHT] = [2e8 * 2e-4, 3, 4e5, 20, 196];
const FIRST_ORDER = 1 / (L ** 3 / (3 * EI) + L ** 2 / SPRING);
const STIFFNESS = FIRST_ORDER - WEIGHT / L;
const expectNear = (value, exact, share = 1e-3) => expect(Math.abs(value / exact - 1)).toBeLessThan(share);

test("frames.csv has a row a combination, with parameters in the model's units and closed-form periods", async () => {
  const model = { ...cantilever(use("strength")), masses: { top: { ux: use("constructor") } } };
  const read = await results(
    { type: "modal", modes: 4 },
    { model, parameters: { strength: ["1e5 N*m"], constructor: [20, 80] } },
  );
  const frames = read("frames.csv");
  expect(frames).toMatchObject([
    { frame: "frame-1", strength: "100", constructor: "20", t2: "", t4: "" },
    { frame: "frame-2", strength: "100", constructor: "80" },
  ]);
  for (const frame of frames) expectNear(frame.t1, 2 * Math.PI * Math.sqrt(frame.constructor / STIFFNESS));
});

test("a cyclic static path with targets in other units follows the elastic stiffness", async () => {
  const read = await results({
    type: "static",
    load: "lateral",
    to: ["2 mm", -0.002],
    steps: 2,
    output: ["members", "hinges"],
  });
  const path = read("path.csv");
  expect(path.map(({ displacement }) => Number(Number(displacement).toFixed(9)) + 0)).toEqual([
    0, 0.001, 0.002, 0, -0.002,
  ]);
  expectNear(path[4].load_factor, -0.002 * STIFFNESS);
  expect(read("runs.csv")).toMatchObject([{ status: "completed", steps: "4" }]);
  expectNear(read("members.csv")[0].moment_start, 0.002 * FIRST_ORDER * L);
  expectNear(read("members.csv")[0].axial, WEIGHT);
  expect(read("hinges.csv")).toMatchObject([{ member: "column" }]);
});

test("buckling.csv gives the sway load", async () => {
  const model = { ...cantilever(), loads: { axial: { nodes: { top: { fy: -1 } } } } };
  const [{ load_factor }] = (await results({ type: "buckling", load: "axial" }, { model }))("buckling.csv");
  // Between Euler's load of the cantilever on its spring (Dunkerley) and that of the chord term alone.
  expect(Number(load_factor)).toBeGreaterThan(0.999 / ((2 * L) ** 2 / (Math.PI ** 2 * EI) + L / SPRING));
  expect(Number(load_factor)).toBeLessThan(1.001 * FIRST_ORDER * L);
});

test("an elastic oscillator damped at 5% moves by its record's spectral displacement", async () => {
  const omega = Math.sqrt(STIFFNESS / MASS);
  const model = { ...cantilever(1e4), damping: { mass: 0.1 * omega } };
  const space = workspace(1);
  space.manifest(["=cmd()"]);
  const read = await results(
    { type: "time-history", scales: [-0.5, 1], dt: "2 ms", freeVibration: 1 },
    { model },
    space,
  );
  const runs = read("runs.csv");
  expect(runs.map(({ record, scale }) => [record, scale])).toEqual([
    ["'=cmd()", "-0.5"],
    ["'=cmd()", "1"],
  ]);
  for (const run of runs) expectNear(run.peak_roof_displacement, (run.im * 9.80665) / omega ** 2, 5e-3);
  const sameAsRuns = runs.map(({ peak_drift, residual_drift }) => ({ storey: "1", peak_drift, residual_drift }));
  expect(read("storeys.csv")).toMatchObject(sameAsRuns);
  expect(runs[0].residual_drift).not.toBe("");
});

test("a step longer than the record's draws a caution", async () => {
  const { path, study } = workspace(1);
  const { report } = await runStudy(study({ type: "time-history", dt: 0.02 }), { out: path("out"), threads: 1 });
  expect(report.cautions).toContainEqual(expect.stringMatching(/dt is longer than the step of 1 of the records/));
});

test("histories lie beside the journal, and a lost one is run again", async () => {
  const space = workspace(1);
  const read = await results({ type: "time-history", output: ["histories"] }, {}, space);
  const [{ file }] = read("histories.csv");
  expect(read(file)).toHaveLength(Number(read("runs.csv")[0].steps) + 1);
  expect(readFileSync(journalFiles(space.path("out"))[0]).length).toBeLessThan(2000);
  const before = tables(space.path("out"));
  rmSync(space.path("out/journal/histories"), { recursive: true });
  const again = await runStudy(space.path("in/study.yaml"), { out: space.path("out"), threads: 1 });
  expect([again.executed, tables(space.path("out"))]).toEqual([1, before]);
});

test("an IDA's tables agree with each other", async () => {
  const read = await results({ type: "ida" }, {}, workspace(5));
  const [runs, capacities, [fragility]] = ["runs.csv", "capacities.csv", "fragility.csv"].map(read);
  for (const { record, collapse_im } of capacities) {
    const first = runs.find((run) => run.record === record && run.status === "collapsed");
    expect([first.im, first.phase]).toEqual([collapse_im, expect.stringMatching(/hunt|bracket|fill/)]);
  }
  const logs = capacities.map(({ collapse_im }) => Math.log(collapse_im));
  expectNear(fragility.median, Math.exp(logs.reduce((sum, log) => sum + log) / 5));
  expect(fragility).toMatchObject({ found: "5", survived: "0", unresolved: "0", missing: "0" });
  expect(read("ida-curves.csv").length).toBeGreaterThan(10);
});

test("a frame that outlasts maxIntensity gets a bound and no curve", async () => {
  const read = await results({ type: "ida", ladder: { from: 0.1, to: 0.5, step: 0.1 }, maxIntensity: "0.3 g" });
  expect(read("runs.csv").map(({ im }) => im)).toEqual(["0.1", "0.2", "0.3"]);
  expect(read("capacities.csv")).toMatchObject([{ status: "survived", survived_im: "0.3", collapse_im: "" }]);
  expect(read("fragility.csv")).toMatchObject([
    { median: "", median_low: "0.3", note: expect.stringMatching(/above 0.3/) },
  ]);
});

test("a list of files, modules and inline models gives frames with distinct names", async () => {
  const { write, study } = workspace(2);
  write("in/a/model.yaml", cantilever());
  write("in/b/model.mjs", `export default () => (${JSON.stringify(cantilever(90))});`);
  const checked = await checkStudy(
    study({ type: "time-history", scales: [1, 2] }, { model: ["a/model.yaml", "b/model.mjs", cantilever(80)] }),
    { threads: 1 },
  );
  expect(checked.frames.map(({ id }) => id)).toEqual(["a/model", "b/model", "frame"]);
  expect(checked.frames.map((frame) => frame.model().springs.hinge.yield)).toEqual([120, 90, 80]);
  expect(checked).toMatchObject({ runs: 12, runsAreExact: true, estimate: { isLowerBound: false } });
});
