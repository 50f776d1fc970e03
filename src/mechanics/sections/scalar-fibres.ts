import { type Law, STRAIN, STRESS, TANGENT } from "../laws/law.js";
import type { State } from "../state.js";
import { type ResponseSlots, responseSlots } from "./response.js";

/** A fibre whose strain is `initialStrain` plus `row` times the section's deformations. */
export interface PlacedFibre {
  row: number[];
  area: number;
  initialStrain: number;
}

/** Fibres of any one law, in a section of any order. They add themselves to the section's forces and tangent. */
export class ScalarFibres {
  readonly stateSize: number;
  private readonly order: number;
  private readonly slots: ResponseSlots;
  private readonly rows: Float64Array;
  private readonly areas: Float64Array;
  private readonly initialStrains: Float64Array;
  private readonly range = new Float64Array(2);

  /** The fibres' states start `offset` slots into the section's. `strainScale` is the strain that measures 1. */
  constructor(
    private readonly law: Law,
    fibres: PlacedFibre[],
    private readonly offset: number,
    private readonly strainScale: number,
  ) {
    this.order = fibres[0].row.length;
    this.slots = responseSlots(this.order);
    this.stateSize = fibres.length * law.stateSize;
    this.rows = Float64Array.from(fibres.flatMap(({ row }) => row));
    this.areas = Float64Array.from(fibres, ({ area }) => area);
    this.initialStrains = Float64Array.from(fibres, ({ initialStrain }) => initialStrain);
  }

  initialise(state: State, at: number): void {
    for (let own = at + this.offset; own < at + this.offset + this.stateSize; own += this.law.stateSize) {
      this.law.initialise(state.committed, own);
    }
    this.add(state, at);
  }

  add({ committed, trial }: State, at: number): void {
    const { law, order, rows, areas, initialStrains, range, slots } = this;
    let margin = trial[at + slots.radius] * this.strainScale;
    for (let fibre = 0, own = at + this.offset; fibre < areas.length; fibre++, own += law.stateSize) {
      const row = fibre * order;
      let strain = initialStrains[fibre];
      for (let i = 0; i < order; i++) strain += rows[row + i] * trial[at + i];
      trial[own + STRAIN] = strain;
      law.update(committed, trial, own);
      const stress = trial[own + STRESS];
      const tangent = trial[own + TANGENT];
      for (let i = 0; i < order; i++) {
        const arm = areas[fibre] * rows[row + i];
        trial[at + slots.force + i] += arm * stress;
        for (let j = 0; j < order; j++) trial[at + slots.tangent + i * order + j] += arm * tangent * rows[row + j];
      }
      if (margin <= 0) continue;
      // Within a step the way back leads through the committed state, so that must lie on the same line.
      const straight = Math.abs(stress - committed[own + STRESS] - tangent * (strain - committed[own + STRAIN]));
      const linear = straight <= 1e-12 * tangent * this.strainScale && law.linearRange(trial, own, range);
      margin = linear ? Math.min(margin, (range[1] - stress) / tangent, (stress - range[0]) / tangent) : 0;
    }
    trial[at + slots.radius] = margin > 0 ? margin / this.strainScale : 0;
  }
}
