import { dot } from "../numerics/dense.js";
import type { Element } from "./element.js";
import type { BatchInput, BatchLayout } from "./element-batch.js";

/** In doubles: six basic deformations, two slopes of the chord, and the equation. */
const COLUMN = 10;

/** The records of kernels/space-elements.ts. The frame must be undeformed. */
export const SPACE_ELEMENTS: BatchLayout = {
  size: 6,
  recordSize: 7,
  deform: "deformSpaceElements",
  resist: "resistSpaceElements",
  describe(element: Element, entries: number[][], { state, displacement }: BatchInput) {
    const { connection, member, geometry, layout } = element;
    const columns = state.arena.doubles(COLUMN * connection.equations.length);
    const nodal = new Float64Array(12);
    for (const [i, equation] of connection.equations.entries()) {
      displacement[equation] = 1;
      element.locate(displacement);
      connection.gather(displacement, nodal);
      displacement[equation] = 0;
      const motion = [0, 1, 2].map((axis) => (nodal[6 + axis] - nodal[axis]) / layout.length);
      columns.set([...member.deformation, dot(layout.axes[1], motion), dot(layout.axes[2], motion)], COLUMN * i);
      new Int32Array(columns.buffer, columns.byteOffset + 8 * (COLUMN * i + 8), 1)[0] = 8 * equation;
    }
    const offsets = entries.flat().map((equation) => 8 * COLUMN * connection.equations.indexOf(equation));
    return {
      entries: state.arena.integersFrom(offsets),
      integers: [columns.byteOffset, columns.byteOffset + columns.byteLength],
      doubles: [geometry === "p-delta" ? layout.length : 0],
    };
  },
};
