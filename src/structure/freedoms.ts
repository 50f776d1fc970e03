import { GAP, TILE_SIZE } from "../numerics/solver/tile-pattern.js";
import type { Layout } from "./layout.js";
import { type Freedom, type Model, ModelError, type Tie } from "./model.js";
import { isNamedBy } from "./scalars.js";

/** A nodal freedom moves by the sum of its terms' factors times their equations' unknowns; a held one has none. */
export interface Term {
  equation: number;
  factor: number;
}

const FLOOR_FREEDOMS: readonly Freedom[] = ["ux", "uy", "rz"];

/** How the freedoms of the nodes follow from the unknowns, given supports and rigid floors. */
export class Freedoms {
  /** By `Layout.slot`. */
  readonly terms: Term[][];
  /** For each equation, the slot that it is named after, or GAP. Padded with gaps to whole tiles once renumbered. */
  readonly slots: number[];
  /** The slots that are neither held nor a single unknown, numbered. */
  readonly sums = new Map<number, number>();

  constructor(terms: Term[][], slots: number[]) {
    this.terms = terms;
    this.slots = slots;
    terms.forEach((list, slot) => {
      if (list.length > 1 || (list.length === 1 && list[0].factor !== 1)) this.sums.set(slot, this.sums.size);
    });
  }

  get size(): number {
    return this.slots.length;
  }

  /** Numbers the equations by their place in `order`, and holds those that it leaves out. */
  renumbered(order: readonly number[]): Freedoms {
    const places = new Map(order.map((equation, place) => [equation, place]));
    const terms = this.terms.map((list) =>
      list.flatMap(({ equation, factor }) => {
        const place = places.get(equation);
        return place === undefined ? [] : [{ equation: place, factor }];
      }),
    );
    const slots = order.map((equation) => (equation === GAP ? GAP : this.slots[equation]));
    while (slots.length % TILE_SIZE !== 0) slots.push(GAP);
    return new Freedoms(terms, slots);
  }

  /** Where a kernel finds a slot: at its equation, at a spare place if it is held, and after that if it is a sum. */
  placeOf(slot: number): number {
    const sum = this.sums.get(slot);
    return sum === undefined ? (this.terms[slot][0]?.equation ?? this.size) : this.size + 1 + sum;
  }

  valueAt(slot: number, unknowns: ArrayLike<number>): number {
    return this.terms[slot].reduce((sum, { equation, factor }) => sum + factor * unknowns[equation], 0);
  }

  /** Forces on the nodes' freedoms, as forces on the equations. */
  collect(nodal: ArrayLike<number>): Float64Array {
    const forces = new Float64Array(this.size);
    this.terms.forEach((list, slot) => {
      for (const { equation, factor } of list) forces[equation] += factor * nodal[slot];
    });
    return forces;
  }
}

export function constrain(model: Model, layout: Layout): Freedoms {
  const terms: Term[][] = Array.from({ length: layout.slotCount }, (_, slot) => [{ equation: slot, factor: 1 }]);
  for (const floor of model.diaphragms) tieFloor(floor, layout, terms);
  for (const [name, support] of Object.entries(model.supports)) {
    layout.freedoms.forEach((freedom, index) => {
      const held = support === "fixed" || (support === "pinned" ? index < layout.dimension : support.includes(freedom));
      if (held) hold(layout.slot(layout.node(name), index), terms);
    });
  }
  for (const scalar of heldScalars(model, layout)) terms[layout.scalarSlot(scalar)] = [];
  for (const tie of model.ties ?? []) follow(tie, layout, terms);
  return new Freedoms(
    terms,
    terms.map((_, slot) => slot),
  );
}

/** A `fixed` support holds every scalar of its node that its member does not free, and a `pinned` one none. */
function heldScalars({ supports }: Model, layout: Layout): number[] {
  const faults = Object.entries(supports).flatMap(([name, support]) =>
    (typeof support === "string" ? [] : support).flatMap((word, index) => {
      const found = layout.find(name, word);
      if (typeof found === "number") return [];
      if (layout.scalars.some((scalar) => scalar.node === layout.node(name) && isNamedBy(scalar, word))) return [];
      return [{ path: ["supports", name, index], message: found.problem }];
    }),
  );
  if (faults.length > 0) throw new ModelError(faults);
  return layout.scalars.flatMap((scalar, index) => {
    const node = layout.nodeNames[scalar.node];
    const support = scalar.name && Object.hasOwn(supports, node) ? supports[node] : [];
    const bySupport =
      typeof support === "string"
        ? support === "fixed" && scalar.condition !== "free"
        : support.some((word) => isNamedBy(scalar, word));
    return bySupport || scalar.condition === "fixed" ? [index] : [];
  });
}

function follow({ node, freedom, terms: leaders }: Tie, layout: Layout, terms: Term[][]): void {
  const slotOf = (name: string, which: Freedom): number =>
    layout.slot(layout.node(name), layout.freedoms.indexOf(which));
  const factors = new Map<number, number>();
  for (const [name, which, share] of leaders) {
    for (const { equation, factor } of terms[slotOf(name, which)]) {
      factors.set(equation, (factors.get(equation) ?? 0) + share * factor);
    }
  }
  terms[slotOf(node, freedom)] = [...factors].map(([equation, factor]) => ({ equation, factor }));
}

/** A rigid floor shares ux in a plane; in space it moves in x and y and turns about z with its first node. */
function tieFloor([leader, ...others]: string[], layout: Layout, terms: Term[][]): void {
  const slotsOf = (name: string): number[] =>
    FLOOR_FREEDOMS.map((freedom) => layout.slot(layout.node(name), layout.freedoms.indexOf(freedom)));
  const [ux, uy, rz] = slotsOf(leader);
  const centre = layout.points[layout.node(leader)];
  const sum = (translation: number, arm: number): Term[] => [
    { equation: translation, factor: 1 },
    ...(arm === 0 ? [] : [{ equation: rz, factor: arm }]),
  ];
  for (const name of others) {
    const [x, y, turn] = slotsOf(name);
    const point = layout.points[layout.node(name)];
    terms[x] = sum(ux, layout.dimension === 3 ? centre[1] - point[1] : 0);
    if (layout.dimension === 2) continue;
    terms[y] = sum(uy, point[0] - centre[0]);
    terms[turn] = sum(rz, 0);
  }
}

/** Holds a freedom. On a rigid floor that removes one of the floor's unknowns from all of its nodes. */
function hold(slot: number, terms: Term[][]): void {
  const [removed, ...kept] = terms[slot];
  if (!removed) return;
  terms.forEach((list, other) => {
    const share = list.find(({ equation }) => equation === removed.equation);
    if (!share) return;
    const factors = new Map(list.filter((term) => term !== share).map(({ equation, factor }) => [equation, factor]));
    for (const { equation, factor } of kept) {
      const added = (-factor * share.factor) / removed.factor;
      const total = (factors.get(equation) ?? 0) + added;
      if (Math.abs(total) > 1e-12 * Math.abs(added)) factors.set(equation, total);
      else factors.delete(equation);
    }
    terms[other] = [...factors].map(([equation, factor]) => ({ equation, factor }));
  });
}
