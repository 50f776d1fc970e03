import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { prepareFrame } from "../../../src/analysis/prepared-frame.js";
import { parseDocument } from "../../../src/study/document/document.js";
import { readModel } from "../../../src/study/model/read-model.js";
import { loadModel } from "../../../src/study/model/template.js";

const examples = ["docs/models.md", "docs/buildings.md"].flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```yaml\n(.*?)```/gs)].map(([, text], i) => [page, i + 1, text]),
);

test.each(examples)("%s: example %d stands under gravity", (page, _, text) => {
  const [period] = prepareFrame(readModel(parseDocument(text, page)).model).periods(1);
  expect(period).toBeGreaterThan(0.1);
  expect(period).toBeLessThan(2);
});

test.each(["concrete-4", "sized-steel"])("studies/models/%s.yaml is a stable frame", async (name) => {
  const { model } = await loadModel(`studies/models/${name}.yaml`, { storeys: 2, R: 8 });
  expect(Math.max(...prepareFrame(model).summary.stabilityCoefficients)).toBeLessThan(0.1);
});
