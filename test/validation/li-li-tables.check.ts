import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stockyCantileverRatio } from "../verification/cantilevers.js";
import { portalFactor, subframeFactor } from "../verification/effective-length.js";

const BOOK = "../shared/papers/li-li-2007-advanced-analysis-steel-frames.txt";

/** The rows of numbers that follow a table's caption. */
function rowsOf(caption: string): number[][] {
  const [, rest] = readFileSync(BOOK, "utf8").split(`\n${caption}`);
  const numbers = (line) =>
    line
      .trim()
      .split("\t")
      .map((cell) => (cell === "∞" ? Infinity : Number(cell)));
  const rows = rest.split("\n\n")[1].split("\n").map(numbers);
  return rows.filter((row) => !row.some(Number.isNaN));
}

describe.skipIf(!existsSync(BOOK))("every cell of Li and Li (2007)", () => {
  test("Table 2.3", () => {
    const errors = rowsOf("Table 2.3 The").flatMap(([share, ...ratios]) =>
      [15, 20, 30, 50, 80, 120].map((slenderness, i) => stockyCantileverRatio(slenderness, share) / ratios[i] - 1),
    );
    expect(errors).toHaveLength(30);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.003);
  });

  // The cells that disagree with the book's own equations, as k2 and k1. The quick benchmarks hold their true values.
  test.each([
    ["12.1", 0, 0.01, ["0.1 20"]],
    ["12.2", 1, 0.002, ["0 0.05", "0.05 0", "0.4 0.1", "0.4 0.3", "0.4 3", "1 Infinity", "3 1"]],
    ["12.3", Infinity, 0.002, ["5 20"]],
  ])("Table %s", (table, sway, tolerance, misprints) => {
    const [ratios, ...rows] = rowsOf(`Table ${table} Effective`);
    expect([ratios.length, rows.length]).toEqual([15, 15]);
    const outside = rows.flatMap(([k2, ...factors]) =>
      ratios
        .filter((k1, i) => factors[i] < Infinity && !(Math.abs(subframeFactor(k1, k2, sway) - factors[i]) <= tolerance))
        .map((k1) => `${k2} ${k1}`),
    );
    expect(outside).toEqual(misprints);
  });

  test("Table 12.4", () => {
    const rows = rowsOf("Table 12.4 Variation");
    expect(rows).toHaveLength(12);
    const outside = rows.flatMap(([sway, ...cells]) =>
      [0.4, 1, 5, Infinity]
        .filter((ratio, i) => !(Math.abs(portalFactor(ratio, sway) - cells[2 * i + 1]) <= 0.002))
        .map((ratio) => `${sway} ${ratio}`),
    );
    expect(outside).toEqual(["5 1"]);
  });
});
