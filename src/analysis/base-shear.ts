import type { Element } from "../structure/element.js";
import type { Structure } from "../structure/structure.js";

/** The members' horizontal forces on the supports, without damping, along x and y. */
export class BaseShear {
  readonly values = new Float64Array(2);
  private readonly structure: Structure;
  /** The supported members outside the linear short cut, and which of their nodal freedoms are held. */
  private readonly supports: { element: Element; held: number[] }[];
  /** The share of the span loads that goes straight into the supports. */
  private readonly direct = new Float64Array(2);

  /** The structure must carry the span loads of gravity. */
  constructor(structure: Structure) {
    const { layout, freedoms, linear, elements } = structure;
    const perNode = layout.freedoms.length;
    const supports = elements.flatMap((element) => {
      const held = [...layout.slotsOf(element.layout.nodes).entries()]
        .filter(([freedom, slot]) => freedom % perNode < layout.up && freedoms.terms[slot].length === 0)
        .map(([freedom]) => freedom);
      return held.length > 0 ? [{ element, held }] : [];
    });
    for (const { element, held } of supports) {
      const { axes, length } = element.layout;
      for (const axis of held.map((freedom) => freedom % perNode)) {
        this.direct[axis] += axes.reduce((sum, row, i) => sum + (row[axis] * element.spanLoad[i] * length) / 2, 0);
      }
    }
    const inKernel = new Set(linear.elements);
    this.structure = structure;
    this.supports = supports.filter(({ element }) => !inKernel.has(element));
  }

  /** Call after a commit. */
  read(): Float64Array {
    const { values, supports, direct } = this;
    const { linear, layout } = this.structure;
    linear.sumBaseShear();
    values[0] = direct[0] - linear.baseShear[0];
    values[1] = direct[1];
    for (let i = 0; i < supports.length; i++) {
      const { element, held } = supports[i];
      const force = element.undampedNodalForce();
      for (let k = 0; k < held.length; k++) values[held[k] % layout.freedoms.length] -= force[held[k]];
    }
    return values;
  }
}
