import type { Law } from "../laws/law.js";
import type { State } from "../state.js";
import { responseSlots, type SectionResponse } from "./response.js";
import { type PlacedFibre, ScalarFibres } from "./scalar-fibres.js";

/** The strain that counts as 1 in the section's measure of deformation. Any value gives the same linear range. */
const STRAIN_SCALE = 1e-3;

/** Fibres whose strains follow from any number of deformations: a section that warps, or one point of a bond. */
export class RowSection implements SectionResponse {
  readonly order: number;
  readonly stateSize: number;
  readonly yieldDeformation: Float64Array;
  private readonly groups: ScalarFibres[] = [];
  private readonly radiusSlot: number;

  constructor(groups: { law: Law; fibres: PlacedFibre[] }[]) {
    const rows = groups.flatMap(({ fibres }) => fibres.map(({ row }) => row));
    this.order = rows[0].length;
    this.yieldDeformation = Float64Array.from(
      rows[0],
      (_, i) => STRAIN_SCALE / rows.reduce((largest, row) => Math.max(largest, Math.abs(row[i])), 0),
    );
    const slots = responseSlots(this.order);
    this.radiusSlot = slots.radius;
    this.stateSize = slots.own;
    for (const { law, fibres } of groups) {
      const group = new ScalarFibres(law, fibres, this.stateSize, STRAIN_SCALE);
      this.groups.push(group);
      this.stateSize += group.stateSize;
    }
  }

  initialise(state: State, at: number): void {
    state.trial[at + this.radiusSlot] = Infinity;
    for (const group of this.groups) group.initialise(state, at);
  }

  update(state: State, at: number): boolean {
    const { groups, radiusSlot } = this;
    for (let slot = this.order; slot < radiusSlot; slot++) state.trial[at + slot] = 0;
    state.trial[at + radiusSlot] = Infinity;
    for (let i = 0; i < groups.length; i++) groups[i].add(state, at);
    return true;
  }
}
