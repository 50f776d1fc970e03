import { expect, test } from "vitest";
import { runStudy } from "../../src/index.js";
import { table, workspace } from "../campaign/fixture.js";
import { analyseColumn, HYBRID, loadColumn } from "../design/columns.js";

const MINUTES = 60_000;

async function shipped(name) {
  const out = workspace(0).path("out");
  const { runs } = await runStudy(`studies/${name}.yaml`, { out });
  expect([runs.error, runs.nonconverged]).toEqual([0, 0]);
  const rows = table(out, "calibration.csv");
  const row = (method, quantity = "resistance") =>
    rows.find((one) => one.method === method && one.quantity === quantity);
  return { out, row };
}

test("the fitted column formula scatters less than both Eurocodes, on sections that it has not seen", {
  timeout: 20 * MINUTES,
}, async () => {
  const { row } = await shipped("column-magnification");
  expect(Number(row("fitted").cases)).toBeGreaterThanOrEqual(2900);
  expect(row("fitted").basis).toBe("cross-validated");
  expect(Number(row("fitted").cov)).toBeLessThan(Math.min(row("ec2").cov, row("ec4").cov, 0.046));
});

test("the fitted seismic formula scatters less than the rule 1/(1 − θ)", { timeout: 20 * MINUTES }, async () => {
  const { out, row } = await shipped("seismic-magnification");
  expect(table(out, "twins.csv").length).toBeGreaterThan(2000);
  expect(new Set(table(out, "calibration-cases.csv").map(({ earthquake }) => earthquake)).size).toBe(22);
  for (const quantity of ["moment", "drift"]) {
    expect(Number(row("fitted", quantity).cov)).toBeLessThan(Number(row("theta", quantity).cov));
    expect(Math.abs(row("safe", quantity).in_sample_unsafe_share - 0.05)).toBeLessThan(0.005);
  }
});

test.each([
  ["concrete-columns", "resistance"],
  ["steel-columns", "resistance"],
  ["sway-magnification", "drift"],
])("studies/%s.yaml fits its formula", { timeout: 5 * MINUTES }, async (name, quantity) => {
  const { row } = await shipped(name);
  expect(Math.abs(row("fitted", quantity).mean - 1)).toBeLessThan(0.03);
});

const steel = { fy: 355, residualStress: "linear" };
const round = { shape: "circle", D: 500, bars: [{ count: 8, radius: 200, diameter: 20 }] };
const KINDS = {
  hybrid: { ...HYBRID, steel, concrete: { fck: 35, creep: 1.5 } },
  "round concrete": { section: "round", sections: { round }, concrete: { fck: 90 } },
  "strong-axis steel": { section: "W14x68", steel },
  "weak-axis steel": { section: "W14x68", steel, axis: "weak" },
  box: {
    section: "box",
    sections: { box: { shape: "box", h: 300, b: 200, t: 10 } },
    steel: { fy: 460, residualStress: "welded" },
  },
  tube: { section: "tube", sections: { tube: { shape: "tube", D: 300, t: 10 } }, steel: { fy: 235 } },
};

test.each(Object.keys(KINDS))(
  "four members give a %s column the load of twelve, within a hundredth",
  { timeout: 5 * MINUTES },
  async (kind) => {
    for (const slenderness of [0.2, 1, 2.5]) {
      for (const [eccentricity, endMomentRatio] of [
        [0, 1],
        [0.1, -1],
        [0.3, 0],
        [1, -0.5],
        [5, 1],
      ]) {
        const loads = [];
        for (const members of [4, 12]) {
          const found = analyseColumn(
            await loadColumn({ ...KINDS[kind], slenderness, eccentricity, endMomentRatio, members }),
          );
          expect.soft(found.status, `${[slenderness, eccentricity, members]}`).toBe("completed");
          loads.push(found.loadFactor);
        }
        expect.soft(Math.abs(loads[0] / loads[1] - 1), `${[slenderness, eccentricity]}`).toBeLessThan(0.01);
      }
    }
  },
);
