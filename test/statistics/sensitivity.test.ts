import { expect, test } from "vitest";
import { splitDispersion } from "../../src/statistics/dispersion.js";
import { mainEffects } from "../../src/statistics/sensitivity.js";

const FRAMES = [200, 300, 450]
  .flatMap((fy) =>
    ["deep", "shallow"].flatMap((beam) => [1.1, 1.7, 2.3].map((mass) => ({ fy, beam, mass: mass + fy / 900 }))),
  )
  .slice(4);
const factor = (name, continuous = false) => ({ name, continuous, values: FRAMES.map((frame) => frame[name]) });
const RESULTS = FRAMES.map(({ fy, beam, mass }) => (fy ** 0.7 / mass) * (beam === "deep" ? 1.25 : 1));

test("planted effects are recovered from an unbalanced grid", () => {
  const [fy, beam, mass] = mainEffects([factor("fy"), factor("beam"), factor("mass", true), factor("absent")], RESULTS);
  expect([fy.elasticity, beam.elasticity, mass.elasticity]).toEqual([
    expect.closeTo(0.7, 9),
    undefined,
    expect.closeTo(-1, 9),
  ]);
  const result = (value) => beam.levels.find((level) => level.value === value).result;
  expect(result("deep") / result("shallow")).toBeCloseTo(1.25, 9);
});

test("factors that determine each other get no effect, and a lone one explains all", () => {
  const effects = mainEffects([factor("fy"), { ...factor("fy"), name: "twin" }, factor("beam")], RESULTS);
  expect(effects.map(({ levels }) => levels.length)).toEqual([0, 0, 2]);
  expect(mainEffects([factor("fy")], factor("fy").values)[0].varianceShare).toBeCloseTo(1, 9);
});

test("dispersion splits into that within samples and that between them", () => {
  const split = splitDispersion([-0.3, 0, 0.3].map((shift) => ({ median: 2 * Math.exp(shift), beta: 0.4 })));
  expect(Object.values(split)).toEqual([2, 0.4, 0.3, 0.5].map((value) => expect.closeTo(value, 12)));
});
