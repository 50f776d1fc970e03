import type { Structure } from "../structure/structure.js";
import type { Histories } from "./outcomes.js";

/** Collects full histories, a value at a time. */
export class HistoryLog {
  readonly columns: Histories = {};
  /** Where members that meet have a scalar each, its column also names the member. */
  private readonly scalarColumns: string[] = [];

  add(column: string, value: number): void {
    this.columns[column] ??= [];
    this.columns[column].push(value);
  }

  /** The displacement of every freedom that is not held, from the unloaded frame. */
  addNodes({ layout, freedoms, displacement }: Structure): void {
    layout.nodeNames.forEach((name, node) => {
      layout.freedoms.forEach((freedom, index) => {
        const slot = layout.slot(node, index);
        if (freedoms.terms[slot].length > 0) this.add(`${freedom}_${name}`, freedoms.valueAt(slot, displacement));
      });
    });
    layout.scalars.forEach(({ name, node, member }, index) => {
      const slot = layout.scalarSlot(index);
      if (!name || freedoms.terms[slot].length === 0) return;
      this.scalarColumns[index] ??= [name.replace("-", "_"), layout.nodeNames[node]]
        .concat(layout.find(layout.nodeNames[node], name) === slot ? [] : [member])
        .join("_");
      this.add(this.scalarColumns[index], freedoms.valueAt(slot, displacement));
    });
  }
}
