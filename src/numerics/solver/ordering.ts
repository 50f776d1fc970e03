import { factorisationProducts, GAP, type Graph, TILE_SIZE, tileCount, tilePattern } from "./tile-pattern.js";

/** The band is never beaten below this many tiles to a row, so the slower search is skipped. */
const NARROW_BAND = 7;

/** The order of elimination, with any gaps, that makes a time step cheapest: a narrow band, or least fill. */
export function orderEquations(graph: Graph): number[] {
  const banded = reverseCuthillMcKee(graph);
  const band = tilePattern(graph, banded);
  if (tileCount(band) <= NARROW_BAND * band.rows.length) return banded;
  const sparse = minimumDegree(graph);
  // A step makes a few solves, each worth half a product a tile, for every partial factorisation.
  const [bandCost, sparseCost] = [band, tilePattern(graph, sparse)].map(
    (pattern) => 4 * tileCount(pattern) + factorisationProducts(pattern),
  );
  return sparseCost < bandCost ? sparse : banded;
}

/** Cuthill and McKee (1969), reversed, from the far end of each connected part. */
export function reverseCuthillMcKee(graph: Graph): number[] {
  const byDegree = graph.map((neighbours) => neighbours.toSorted((a, b) => graph[a].length - graph[b].length || a - b));
  const sweep = (start: number): number[] => {
    const reached = new Set([start]);
    for (const equation of reached) for (const neighbour of byDegree[equation]) reached.add(neighbour);
    return [...reached];
  };
  const placed = new Set<number>();
  for (let start = 0; start < graph.length; start++) {
    if (placed.has(start)) continue;
    let part = sweep(start);
    for (let pass = 0; pass < 2; pass++) part = sweep(part[part.length - 1]);
    for (const equation of part) placed.add(equation);
  }
  return [...placed].reverse();
}

/** Equations with the same neighbours, such as those of one node, which are eliminated together. */
interface Group {
  equations: number[];
  neighbours: Set<Group>;
  degree: number;
  /** The groups whose elimination this one is the first to follow. */
  children: Group[];
  /** When it was eliminated. */
  turn: number;
}

function groupEquations(graph: Graph): Group[] {
  const groups = new Map<string, Group>();
  const groupOf = graph.map((neighbours, equation) => {
    const signature = Int32Array.of(equation, ...neighbours)
      .sort()
      .join();
    const group = groups.get(signature) ?? { equations: [], neighbours: new Set(), degree: 0, children: [], turn: 0 };
    groups.set(signature, group);
    group.equations.push(equation);
    return group;
  });
  for (const group of groups.values()) {
    group.neighbours = new Set(graph[group.equations[0]].map((equation) => groupOf[equation]));
    group.neighbours.delete(group);
    for (const neighbour of group.neighbours) group.degree += neighbour.equations.length;
  }
  return [...groups.values()];
}

function eliminate(group: Group): void {
  for (const neighbour of group.neighbours) {
    neighbour.neighbours.delete(group);
    neighbour.degree -= group.equations.length;
    for (const other of group.neighbours) {
      if (other === neighbour || neighbour.neighbours.has(other)) continue;
      neighbour.neighbours.add(other);
      neighbour.degree += other.equations.length;
    }
  }
}

/** Tinney and Walker (1967), with each subtree then kept together so that its equations share tiles. */
export function minimumDegree(graph: Graph): number[] {
  const left = new Set(groupEquations(graph));
  const eliminated: Group[] = [];
  while (left.size > 0) {
    let next: Group | undefined;
    for (const group of left) if (!next || group.degree < next.degree) next = group;
    if (!next) break;
    eliminate(next);
    left.delete(next);
    next.turn = eliminated.push(next);
  }
  const pending: Group[] = [];
  for (const group of eliminated) {
    const [parent] = [...group.neighbours].sort((a, b) => a.turn - b.turn);
    (parent?.children ?? pending).push(group);
  }
  const reversed: Group[] = [];
  for (let group = pending.pop(); group; group = pending.pop()) {
    reversed.push(group);
    pending.push(...group.children);
  }
  const order: number[] = [];
  for (const { equations, children } of reversed.reverse()) {
    // A tile shared by two subtrees would couple each to everything that the other touches.
    while (children.length === 0 && order.length % TILE_SIZE !== 0) order.push(GAP);
    order.push(...equations);
  }
  return order;
}
