/** Equations to a tile. */
export const TILE_SIZE = 4;

/** In an order of elimination, a place left empty so that the next equation starts a tile. */
export const GAP = -1;

/** For each equation, the others that it is coupled to. */
export type Graph = readonly (readonly number[])[];

/** Where the factor of a symmetric matrix has tiles. */
export interface TilePattern {
  /** For each tile row, its tile columns in rising order, ending with the diagonal. */
  rows: number[][];
  /** Each row's parent in the elimination tree; a root names itself. */
  parents: number[];
}

export function tileOf(equation: number): number {
  return Math.floor(equation / TILE_SIZE);
}

/** Symbolic factorisation by row subtrees (Liu 1990), with `order` listing the equations as they are eliminated. */
export function tilePattern(graph: Graph, order: readonly number[]): TilePattern {
  const tiles = new Int32Array(order.length);
  order.forEach((equation, place) => {
    if (equation !== GAP) tiles[equation] = tileOf(place);
  });
  const count = Math.ceil(order.length / TILE_SIZE);
  const parents = Array.from({ length: count }, (_, row) => row);
  const visitedBy = new Int32Array(count).fill(-1);
  const rows = parents.map((_, row) => {
    const columns = [row];
    visitedBy[row] = row;
    for (const equation of order.slice(row * TILE_SIZE, (row + 1) * TILE_SIZE)) {
      for (const neighbour of graph[equation] ?? []) {
        for (let column = tiles[neighbour]; column < row && visitedBy[column] !== row; column = parents[column]) {
          visitedBy[column] = row;
          columns.push(column);
          if (parents[column] === column) parents[column] = row;
        }
      }
    }
    return columns.sort((a, b) => a - b);
  });
  return { rows, parents };
}

/** The products of two tiles that one whole factorisation takes. */
export function factorisationProducts({ rows }: TilePattern): number {
  const heights = new Int32Array(rows.length);
  for (const columns of rows) for (const column of columns) heights[column]++;
  return heights.reduce((sum, height) => sum + ((height - 1) * (height + 2)) / 2, 0);
}

export function tileCount({ rows }: TilePattern): number {
  return rows.reduce((sum, columns) => sum + columns.length, 0);
}
