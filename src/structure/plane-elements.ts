import type { Element } from "./element.js";
import type { BatchInput, BatchLayout } from "./element-batch.js";

/** For each nodal freedom, its row of the kernel's STIFFNESSES, and its sign there. */
const ROWS = [0, 1, 2, 0, 1, 3];
const SIGNS = [-1, -1, 1, 1, 1, 1];

/** The records of kernels/plane-elements.ts. */
export const PLANE_ELEMENTS: BatchLayout = {
  size: 3,
  recordSize: 17,
  deform: "deformPlaneElements",
  resist: "resistPlaneElements",
  describe({ layout: member }: Element, entries: number[][], { layout, freedoms, state }: BatchInput) {
    const slots = layout.slotsOf(member.nodes);
    // An equation can move both nodes, through a rigid floor, and several freedoms of one, through a panel.
    const motionsOf = (equation: number): number[] => {
      const motions = [0, 0, 0, 0];
      for (const [freedom, slot] of slots.entries()) {
        const own = freedoms.terms[slot].filter((term) => term.equation === equation);
        for (const { factor } of own) motions[ROWS[freedom]] += SIGNS[freedom] * factor;
      }
      return motions;
    };
    const termsOf = ([first, second]: number[][]): number[][] =>
      first.flatMap((a, i) => second.map((b, j) => [Math.max(i, j), Math.min(i, j), a * b]));
    const terms = entries.flatMap((equations, entry) => {
      const used = termsOf(equations.map(motionsOf)).filter(([, , weight]) => weight !== 0);
      return (used.length > 0 ? used : [[0, 0, 0]]).map(([i, j, weight]) => [entry, (i * (i + 1)) / 2 + j, weight]);
    });
    const records = state.arena.doubles(2 * terms.length);
    const integers = new Int32Array(records.buffer, records.byteOffset);
    for (const [i, [entry, source, weight]] of terms.entries()) {
      integers.set([8 * entry, 8 * source], 4 * i);
      records[2 * i + 1] = weight;
    }
    const span = member.end.map((coordinate, axis) => coordinate - member.start[axis]);
    return {
      entries: records,
      integers: slots.map((slot) => 8 * freedoms.placeOf(slot)),
      doubles: [...span, member.length, ...member.axes[0].slice(0, 2), 1 / member.length],
    };
  },
};
