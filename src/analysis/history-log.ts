import type { Structure } from "../structure/structure.js";
import type { Histories } from "./outcomes.js";

/** Collects full histories, a value at a time. */
export class HistoryLog {
  readonly columns: Histories = {};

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
  }
}
