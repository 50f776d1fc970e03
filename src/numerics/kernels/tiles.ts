// Sparse L·D·Lᵀ over dense 4×4 tiles, each stored by columns. L has identity tiles on its diagonal, and the inverse of
// D stands in their place, so that a solve is nothing but tile-times-vector products.
import { addProduct, subtractProduct } from "./vectors";

const TILE: usize = 128;
/** A pivot this small beside its equation's scale is round-off. */
export const VANISHING_PIVOT: f64 = 1e-14;
/** What replaces it: stiff enough to keep the solution modest, and soft enough not to slow the iteration. */
const SUBSTITUTE_PIVOT: f64 = 1e-3;

/** Addresses, in the order in which `SparseSolver` writes them. */
@unmanaged
class Matrix {
  rowCount: i32;
  rows: usize;
  /** For each tile, the byte offset of its four columns in a vector. */
  columns: usize;
  tiles: usize;
  /** Pairs of addresses: a value, and the place in `tiles` that it adds to. */
  entries: usize;
  /** For each tile row, whether it must be factorised again. */
  stale: usize;
  scales: usize;
  pivots: usize;
  /** The row in work, not yet divided by D. */
  work: usize;
  /** For each tile column, its tile in `work`, or zero. */
  workTiles: usize;
}

/** A row's tiles run from `firstTile` to the next row's, ending on the diagonal; so do its entries. */
@unmanaged
class Row {
  firstTile: usize;
  firstEntry: usize;
  /** In the elimination tree; a root names itself. */
  parent: usize;
}

function rowAt(matrix: Matrix, index: usize): Row {
  return changetype<Row>(matrix.rows + index * 12);
}

function columnOf(columns: usize, tile: usize): usize {
  return load<usize>(columns + (tile << 2));
}

/** Takes W·Lᵀ from `target`, summed over the tiles `first` up to `end` of L that have a partner W in the work row. */
function subtractProducts(matrix: Matrix, target: usize, first: usize, end: usize): void {
  let top0 = v128.load(target, 0);
  let low0 = v128.load(target, 16);
  let top1 = v128.load(target, 32);
  let low1 = v128.load(target, 48);
  let top2 = v128.load(target, 64);
  let low2 = v128.load(target, 80);
  let top3 = v128.load(target, 96);
  let low3 = v128.load(target, 112);
  for (let tile = first; tile < end; tile++) {
    let partner = load<usize>(matrix.workTiles + (columnOf(matrix.columns, tile) >> 3));
    if (partner === 0) continue;
    const start = matrix.tiles + tile * TILE;
    for (let factor = start; factor < start + TILE; factor += 32) {
      const top = v128.load(partner, 0);
      const low = v128.load(partner, 16);
      let scale = v128.load64_splat(factor, 0);
      top0 = subtractProduct(top0, top, scale);
      low0 = subtractProduct(low0, low, scale);
      scale = v128.load64_splat(factor, 8);
      top1 = subtractProduct(top1, top, scale);
      low1 = subtractProduct(low1, low, scale);
      scale = v128.load64_splat(factor, 16);
      top2 = subtractProduct(top2, top, scale);
      low2 = subtractProduct(low2, low, scale);
      scale = v128.load64_splat(factor, 24);
      top3 = subtractProduct(top3, top, scale);
      low3 = subtractProduct(low3, low, scale);
      partner += 32;
    }
  }
  v128.store(target, top0, 0);
  v128.store(target, low0, 16);
  v128.store(target, top1, 32);
  v128.store(target, low1, 48);
  v128.store(target, top2, 64);
  v128.store(target, low2, 80);
  v128.store(target, top3, 96);
  v128.store(target, low3, 112);
}

/** Two rows of a tile, starting at `rows`, times the four values at `vector`. */
function rowsTimes(rows: usize, vector: usize): v128 {
  const left = f64x2.mul(v128.load(rows, 0), v128.load64_splat(vector, 0));
  const right = f64x2.mul(v128.load(rows, 64), v128.load64_splat(vector, 16));
  return f64x2.add(
    addProduct(left, v128.load(rows, 32), v128.load64_splat(vector, 8)),
    addProduct(right, v128.load(rows, 96), v128.load64_splat(vector, 24)),
  );
}

/** Two columns of a tile, starting at `columns`, each times the vector (top, low). */
function columnsTimes(columns: usize, top: v128, low: v128): v128 {
  const first = addProduct(f64x2.mul(v128.load(columns, 0), top), v128.load(columns, 16), low);
  const second = addProduct(f64x2.mul(v128.load(columns, 32), top), v128.load(columns, 48), low);
  return f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

function multiplyTile(target: usize, tile: usize, vector: usize): void {
  const top = rowsTimes(tile, vector);
  const low = rowsTimes(tile + 16, vector);
  v128.store(target, top, 0);
  v128.store(target, low, 16);
}

/** Records the pivot of the equation at byte offset `at`, and returns the reciprocal to use for it. */
function takePivot(matrix: Matrix, at: usize, pivot: f64, definite: bool): f64 {
  store<f64>(matrix.pivots + at, pivot);
  const scale = load<f64>(matrix.scales + at);
  if (abs(pivot) <= VANISHING_PIVOT * scale) return 1 / (SUBSTITUTE_PIVOT * scale);
  return 1 / (definite ? abs(pivot) : pivot);
}

function storeSymmetric(tile: usize, row: usize, column: usize, value: f64): void {
  store<f64>(tile + 8 * row + 32 * column, value);
  store<f64>(tile + 8 * column + 32 * row, value);
}

/** Inverts a diagonal tile, of which only the lower triangle is read, through its own scalar L·D·Lᵀ. */
function invertDiagonal(matrix: Matrix, tile: usize, at: usize, definite: bool): void {
  const r0 = takePivot(matrix, at, load<f64>(tile), definite);
  const a10 = load<f64>(tile, 8);
  const a20 = load<f64>(tile, 16);
  const a30 = load<f64>(tile, 24);
  const l10 = a10 * r0;
  const l20 = a20 * r0;
  const l30 = a30 * r0;
  const r1 = takePivot(matrix, at + 8, load<f64>(tile, 40) - l10 * a10, definite);
  const a21 = load<f64>(tile, 48) - l20 * a10;
  const a31 = load<f64>(tile, 56) - l30 * a10;
  const l21 = a21 * r1;
  const l31 = a31 * r1;
  const r2 = takePivot(matrix, at + 16, load<f64>(tile, 80) - l20 * a20 - l21 * a21, definite);
  const a32 = load<f64>(tile, 88) - l30 * a20 - l31 * a21;
  const l32 = a32 * r2;
  const last = load<f64>(tile, 120) - l30 * a30 - l31 * a31 - l32 * a32;
  const r3 = takePivot(matrix, at + 24, last, definite);
  const x32 = -l32 * r3;
  const x31 = -l31 * r3 - l21 * x32;
  const x30 = -l30 * r3 - l20 * x32 - l10 * x31;
  const x22 = r2 - l32 * x32;
  const x21 = -l31 * x32 - l21 * x22;
  const x20 = -l30 * x32 - l20 * x22 - l10 * x21;
  const x11 = r1 - l31 * x31 - l21 * x21;
  const x10 = -l30 * x31 - l20 * x21 - l10 * x11;
  store<f64>(tile, r0 - l30 * x30 - l20 * x20 - l10 * x10);
  store<f64>(tile, x11, 40);
  store<f64>(tile, x22, 80);
  store<f64>(tile, r3, 120);
  storeSymmetric(tile, 1, 0, x10);
  storeSymmetric(tile, 2, 0, x20);
  storeSymmetric(tile, 3, 0, x30);
  storeSymmetric(tile, 2, 1, x21);
  storeSymmetric(tile, 3, 1, x31);
  storeSymmetric(tile, 3, 2, x32);
}

function assembleRow(matrix: Matrix, row: Row, next: Row): void {
  const zero = f64x2.splat(0);
  const end = matrix.tiles + next.firstTile * TILE;
  for (let at = matrix.tiles + row.firstTile * TILE; at < end; at += 64) {
    v128.store(at, zero, 0);
    v128.store(at, zero, 16);
    v128.store(at, zero, 32);
    v128.store(at, zero, 48);
  }
  const lastEntry = matrix.entries + (next.firstEntry << 3);
  for (let entry = matrix.entries + (row.firstEntry << 3); entry < lastEntry; entry += 8) {
    const target = load<usize>(entry, 4);
    store<f64>(target, load<f64>(target) + load<f64>(load<usize>(entry)));
  }
}

function factoriseRow(matrix: Matrix, index: usize, definite: bool): void {
  const first = rowAt(matrix, index).firstTile;
  const diagonal = rowAt(matrix, index + 1).firstTile - 1;
  let work = matrix.work;
  for (let tile = first; tile < diagonal; tile++) {
    const column = columnOf(matrix.columns, tile) >> 5;
    const target = matrix.tiles + tile * TILE;
    const pivotTile = rowAt(matrix, column + 1).firstTile - 1;
    if (tile > first) subtractProducts(matrix, target, rowAt(matrix, column).firstTile, pivotTile);
    for (let at: usize = 0; at < TILE; at += 16) v128.store(work + at, v128.load(target + at));
    store<usize>(matrix.workTiles + (column << 2), work);
    const inverse = matrix.tiles + pivotTile * TILE;
    for (let at: usize = 0; at < TILE; at += 32) multiplyTile(target + at, work, inverse + at);
    work += TILE;
  }
  subtractProducts(matrix, matrix.tiles + diagonal * TILE, first, diagonal);
  invertDiagonal(matrix, matrix.tiles + diagonal * TILE, index << 5, definite);
  for (let tile = first; tile < diagonal; tile++) {
    store<usize>(matrix.workTiles + (columnOf(matrix.columns, tile) >> 3), 0);
  }
}

/** Assembles and factorises the stale rows and their ancestors. The others cannot have changed. */
export function factorise(address: usize, definite: bool): void {
  const matrix = changetype<Matrix>(address);
  for (let index: usize = 0; index < usize(matrix.rowCount); index++) {
    if (load<i32>(matrix.stale + (index << 2)) === 0) continue;
    const row = rowAt(matrix, index);
    store<i32>(matrix.stale + (row.parent << 2), 1);
    store<i32>(matrix.stale + (index << 2), 0);
    assembleRow(matrix, row, rowAt(matrix, index + 1));
    factoriseRow(matrix, index, definite);
  }
}

export function solve(address: usize, right: usize, solution: usize): void {
  const matrix = changetype<Matrix>(address);
  const columns = matrix.columns;
  const tiles = matrix.tiles;
  const count = usize(matrix.rowCount);
  for (let index: usize = 0; index < count; index++) {
    const diagonal = rowAt(matrix, index + 1).firstTile - 1;
    let top = v128.load(right + (index << 5), 0);
    let low = v128.load(right + (index << 5), 16);
    for (let tile = rowAt(matrix, index).firstTile; tile < diagonal; tile++) {
      const known = solution + columnOf(columns, tile);
      top = f64x2.sub(top, rowsTimes(tiles + tile * TILE, known));
      low = f64x2.sub(low, rowsTimes(tiles + tile * TILE + 16, known));
    }
    v128.store(solution + (index << 5), top, 0);
    v128.store(solution + (index << 5), low, 16);
  }
  for (let index: usize = 0; index < count; index++) {
    const inverse = tiles + (rowAt(matrix, index + 1).firstTile - 1) * TILE;
    multiplyTile(solution + (index << 5), inverse, solution + (index << 5));
  }
  for (let index = count; index-- > 0; ) {
    const first = rowAt(matrix, index).firstTile;
    const top = v128.load(solution + (index << 5), 0);
    const low = v128.load(solution + (index << 5), 16);
    // Nearest the diagonal first: the next row waits for that one.
    for (let tile = rowAt(matrix, index + 1).firstTile - 1; tile-- > first; ) {
      const target = solution + columnOf(columns, tile);
      const left = columnsTimes(tiles + tile * TILE, top, low);
      const rest = columnsTimes(tiles + tile * TILE + 64, top, low);
      v128.store(target, f64x2.sub(v128.load(target, 0), left), 0);
      v128.store(target, f64x2.sub(v128.load(target, 16), rest), 16);
    }
  }
}
