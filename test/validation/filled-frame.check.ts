import { resolve } from "node:path";
import { expect, test } from "vitest";
import { runStudy } from "../../src/index.js";
import { table, workspace } from "../campaign/fixture.js";
import { specimen } from "../verification/filled-specimens.js";
import { follow } from "../verification/frames.js";

const TUBE = { shape: "filled-tube", D: 406.4, t: 5.5, fc: 37, fy: 449 };
const worstEnergyError = (out) => Math.max(...table(out, "runs.csv").map((run) => Number(run.energy_error)));

test("studies/filled-tubes.yaml finds every collapse, with under 2% of its runs nonconverged", async () => {
  const out = workspace(0).path("out");
  const { executed, runs } = await runStudy("studies/filled-tubes.yaml", { out });
  expect(runs.error).toBe(0);
  expect(runs.nonconverged / executed).toBeLessThan(0.02);
  expect(worstEnergyError(out)).toBeLessThan(0.01);
  expect(new Set(table(out, "capacities.csv").map(({ status }) => status))).toEqual(new Set(["found"]));
});

test("a cantilever cycled to 7% drift has the same strength with and without slip, and loses it by degrees", () => {
  const peaks = ({ element, ...keys }) => {
    const loads = { gravity: { nodes: { n1: { fx: -1e6 } } }, load: { nodes: { n1: { fy: 1 } } } };
    const frame = specimen(TUBE, [0, 2200], { element, ...keys }, { supports: { n0: "fixed" }, loads });
    const to = [1, 2, 3, 5, 7].flatMap((drift) => [22 * drift, -22 * drift]);
    const { loadFactors } = follow(frame, { control: "displacement", node: "n1", dof: "uy", to, steps: 40 });
    return { strength: Math.max(...loadFactors), last: -loadFactors.at(-1) };
  };
  const [bonded, slipping] = [{ element: "fibre", points: 4 }, { element: "slip" }].map(peaks);
  expect(Math.abs(slipping.strength / bonded.strength - 1)).toBeLessThan(0.03);
  for (const { strength, last } of [bonded, slipping]) {
    expect(last / strength).toBeGreaterThan(0.5);
    expect(last / strength).toBeLessThan(0.9);
  }
});

test.each(["shear-fibre", "slip"])(
  "an eccentric mass on a column of element %s is shaken in balance",
  async (element) => {
    const { path, write } = workspace(0);
    const model = {
      units: "N-mm",
      materials: { steel: { type: "elastic", E: 2e5 } },
      sections: { tube: TUBE, arm: { shape: "general", A: 1e5, I: 2e10, Iweak: 2e10, J: 2e10, material: "steel" } },
      nodes: { base: [0, 0, 0], top: [0, 0, 3000], tip: [3000, 0, 3000] },
      supports: { base: "fixed" },
      masses: { tip: { ux: 25, uy: 25 } },
      members: {
        column: { nodes: ["base", "top"], section: "tube", element },
        arm: { nodes: ["top", "tip"], section: "arm" },
      },
      loads: { gravity: { nodes: { top: { fz: -1e6 } } } },
      levels: ["base", "top"],
    };
    const files = ["x", "y"].map((axis) => resolve(`ground-motions/synthetic/synthetic-07${axis}.txt`));
    const records = write("records.csv", `file,pair\n${files.map((file) => `${file},pair\n`).join("")}`);
    const study = write("study.yaml", { model, records, analysis: { type: "time-history", scales: [2] } });
    await runStudy(study, { out: path("out") });
    const [{ status, peak_drift }] = table(path("out"), "runs.csv");
    expect(status).toBe("completed");
    expect(Number(peak_drift)).toBeGreaterThan(0.015);
    expect(worstEnergyError(path("out"))).toBeLessThan(0.01);
  },
);
