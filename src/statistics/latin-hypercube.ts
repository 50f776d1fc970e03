/** Midpoint Latin hypercube sampling with controlled correlation (Iman and Conover, 1982; Li and Li, 2007). */
import { CholeskyDecomposition, correlation as correlationOf, inverse, Matrix } from "ml-matrix";
import { type RandomStream, shuffled } from "../numerics/random.js";
import { type Correlation, correlator, type Distribution } from "./distributions.js";
import { normalQuantile } from "./normal.js";

/** A row for each sample and a column for each variable; a column holds each of 1 … N once. */
export type Ranks = number[][];

const UPDATES = 3;

/** The standard normal values in the middle of the ranks' strata. */
const scoresOf = (ranks: Ranks): number[][] =>
  ranks.map((row) => row.map((rank) => normalQuantile((rank - 0.5) / ranks.length)));

function ranksOf(rows: readonly number[][]): Ranks {
  const ranks = rows.map((row) => [...row]);
  for (const column of rows[0].keys()) {
    const order = [...rows.keys()].sort((a, b) => rows[a][column] - rows[b][column]);
    for (const [place, row] of order.entries()) ranks[row][column] = place + 1;
  }
  return ranks;
}

/** The scores without their correlation; undefined if there are too few samples, or a column follows from the others. */
function decorrelated(scores: number[][]): number[][] | undefined {
  if (scores.length <= scores[0].length) return undefined;
  const found = correlationOf(new Matrix(scores));
  const cholesky = new CholeskyDecomposition(Matrix.add(found, found.transpose()).div(2));
  const lower = cholesky.lowerTriangularMatrix;
  if (!lower.diag().every((pivot) => pivot > 1e-6)) return undefined;
  return new Matrix(scores).mmul(inverse(lower).transpose()).to2DArray();
}

/** Reorders the columns towards the wanted correlation of their normal scores, or else towards no rank correlation. */
export function updateRanks(ranks: Ranks, correlation?: Correlation): Ranks {
  const independent = decorrelated(correlation ? scoresOf(ranks) : ranks);
  return independent ? ranksOf(independent.map(correlator(correlation))) : ranks;
}

export interface SamplingOptions {
  correlation?: Correlation;
  /** Follow each sample by its mirror image, which doubles their number. */
  antithetic?: boolean;
}

/** A row of values for each sample. Each variable takes the middle of each of its `count` equally likely strata once. */
export function latinHypercube(
  distributions: readonly Distribution[],
  count: number,
  stream: RandomStream,
  { correlation, antithetic }: SamplingOptions = {},
): number[][] {
  const strata = Array.from({ length: count }, (_, i) => i + 1);
  const columns = distributions.map(() => shuffled(strata, stream));
  const drawn = scoresOf(strata.map((_, row) => columns.map((column) => column[row])));
  let ranks = ranksOf((decorrelated(drawn) ?? drawn).map(correlator(correlation)));
  for (let i = 0; i < UPDATES; i++) ranks = updateRanks(ranks, correlation);
  return scoresOf(ranks)
    .flatMap((row) => (antithetic ? [row, row.map((z) => -z)] : [row]))
    .map((row) => row.map((z, i) => distributions[i](z)));
}
