/** The effect of each parameter on a positive result, from one additive least-squares model of its logarithm. */
import { mean, quantile, sum } from "./descriptive.js";
import { fitLinear } from "./regression.js";

export interface Factor {
  name: string;
  /** One for each result. */
  values: readonly (number | string)[];
  /** Sampled numbers, which get one slope; otherwise each distinct value has its own effect. */
  continuous: boolean;
}

export interface Effect {
  name: string;
  /**
   * The result at each value, with the other factors at their average; for a continuous factor at its 16, 50 and 84%
   * values. Empty if the other factors determine this one, so that its effect cannot be told from theirs.
   */
  levels: { value: number | string; result: number }[];
  /** d ln result / d ln value, for positive numbers. */
  elasticity: number | undefined;
  /** The share of the variance of ln result that only this factor explains. */
  varianceShare: number | undefined;
}

const arePositive = (values: Factor["values"]): boolean =>
  values.every((value) => typeof value === "number" && value > 0);

/** The values to report, and the predictors that stand for any value. */
function encode({ values, continuous }: Factor): { shown: (number | string)[]; row(value: number | string): number[] } {
  if (continuous) {
    const scale = arePositive(values) ? Math.log : Number;
    const shown = [0.16, 0.5, 0.84].map((probability) => quantile(values.map(Number), probability));
    return { shown, row: (value) => [scale(Number(value))] };
  }
  const shown = [...new Set(values)];
  return { shown, row: (value) => shown.slice(1).map((level) => Number(level === value)) };
}

/** Factors that do not vary are left out. */
export function mainEffects(all: readonly Factor[], results: readonly number[]): Effect[] {
  const factors = all.filter(({ values }) => values.some((value) => value !== values[0]));
  const logs = results.map(Math.log);
  const codes = factors.map(encode);
  const blocks = factors.map(({ values }, f) => {
    const rows = values.map(codes[f].row);
    return rows[0].map((_, column) => rows.map((row) => row[column]));
  });
  const whole = fitLinear(blocks.flat(), logs);
  const variance = fitLinear([], logs).residual;
  return factors.map(({ name, values }, f) => {
    const without = fitLinear(blocks.toSpliced(f, 1).flat(), logs);
    if (whole.rank - without.rank < blocks[f].length) {
      return { name, levels: [], elasticity: undefined, varianceShare: undefined };
    }
    const slopes = whole.slopes.slice(blocks.slice(0, f).flat().length);
    const centres = blocks[f].map(mean);
    const { shown, row } = codes[f];
    const effects = shown.map((value) => mean(logs) + sum(row(value).map((x, i) => (x - centres[i]) * slopes[i])));
    return {
      name,
      levels: shown.map((value, i) => ({ value, result: Math.exp(effects[i]) })),
      elasticity: arePositive(values) ? fitLinear([shown.map(Number).map(Math.log)], effects).slopes[0] : undefined,
      varianceShare: variance > 0 ? Math.max(without.residual - whole.residual, 0) / variance : 0,
    };
  });
}
