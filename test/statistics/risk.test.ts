import { expect, test } from "vitest";
import { collapseRisk, probabilityInYears, shortCurveWarnings } from "../../src/statistics/risk.js";

const powerLaw = (...ims) => ims.map((im) => ({ im, rate: 1e-4 * im ** -3 }));
const FRAGILITY = { median: 1.2, beta: 0.5 };
/** Cornell et al. (2002). */
const EXACT = 1e-4 * 1.2 ** -3 * Math.exp((3 * 0.5) ** 2 / 2);

test("a power-law hazard gives the closed form, however coarse its points", () => {
  const risk = collapseRisk(FRAGILITY, powerLaw(0.005, 0.7, 100));
  expect(risk.annualRate / EXACT).toBeCloseTo(1, 9);
  expect(shortCurveWarnings(risk)).toEqual([]);
  expect(probabilityInYears(-Math.log(0.98) / 50, 50)).toBeCloseTo(0.02, 12);
});

test("a sharp fragility puts the whole rate in the stretches above its median", () => {
  const { disaggregation } = collapseRisk({ median: 1.5, beta: 1e-4 }, powerLaw(0.5, 1, 2, 4));
  const exact = [0, 1.5 ** -3 - 1 / 8, 1 / 8 - 1 / 64, 1 / 64];
  expect(disaggregation.map(({ rate }) => rate * 1e4)).toEqual(exact.map((rate) => expect.closeTo(rate, 6)));
});

test("a short curve draws a warning at the short end, with what it leaves out", () => {
  const late = collapseRisk(FRAGILITY, powerLaw(0.6, 100));
  expect((late.annualRate * (1 + late.missingBelow)) / EXACT).toBeCloseTo(1, 9);
  expect(shortCurveWarnings(late)).toEqual([expect.stringContaining("starts too high")]);
  const early = collapseRisk(FRAGILITY, powerLaw(0.005, 1));
  expect(early.annualRate).toBeLessThan(EXACT);
  expect(early.annualRate * (1 + early.missingAbove)).toBeGreaterThan(EXACT);
  expect(shortCurveWarnings(early)).toEqual([expect.stringContaining("ends too low")]);
});

test("flat stretches add nothing, and a zero rate closes the curve", () => {
  const curve = powerLaw(0.01, 1);
  const risk = collapseRisk(FRAGILITY, [
    { ...curve[0], im: 0.001 },
    ...curve,
    { im: 1.001, rate: 0 },
    { im: 9, rate: 0 },
  ]);
  expect(risk.annualRate).toBe(collapseRisk(FRAGILITY, curve).annualRate);
  expect(shortCurveWarnings(risk)).toEqual([]);
});
