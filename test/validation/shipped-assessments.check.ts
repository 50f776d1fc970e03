import { expect, test } from "vitest";
import { runStudy } from "../../src/index.js";
import { table, workspace } from "../campaign/fixture.js";

async function run(name, shard?) {
  const out = workspace(0).path("out");
  const { runs } = await runStudy(`studies/${name}.yaml`, { out, shard });
  expect([runs.error, runs.nonconverged]).toEqual([0, 0]);
  expect(runs.completed + runs.collapsed).toBeGreaterThan(0);
  return (file) => table(out, `${file}.csv`);
}

test.each(["steel-archetypes", "concrete", "stripes", "uncertain-frame", "response-modification"])(
  "a slice of studies/%s.yaml is sound",
  (name) => run(name, { index: 1, count: 20 }),
);

test("studies/beam-reliability.yaml agrees with a quadrature", async () => {
  const [form, simulation] = (await run("beam-reliability"))("reliability");
  expect(Number(form.beta)).toBeCloseTo(2.7369, 3);
  expect(Math.abs(simulation.failure_probability - 3.1576e-3)).toBeLessThan(3 * Math.sqrt(3.1576e-3 / 1e6));
});

test("the index of studies/frame-reliability.yaml agrees with integrating over its samples", async () => {
  const results = await run("frame-reliability");
  const scale = (0.193 * Math.sqrt(6)) / Math.PI;
  const exceeds = (wind) => -Math.expm1(-Math.exp(-(wind - 1) / scale - 0.57721566));
  let probability = 0;
  for (const { collapse_load } of results("collapse-loads").slice(1)) {
    for (let z = -6; z <= 6; z += 0.25) {
      probability +=
        (exceeds(collapse_load * (1 + 0.075 * z)) * Math.exp(-(z * z) / 2) * 0.25) / Math.sqrt(2 * Math.PI);
    }
  }
  const [row] = results("system-reliability");
  expect(row.note).toBe("");
  // FORM ignores the curvature that the product with the model factor gives.
  expect(Math.abs(row.failure_probability / (probability / 300) - 1)).toBeLessThan(0.15);
});
