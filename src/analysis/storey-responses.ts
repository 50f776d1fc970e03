import type { Element } from "../structure/element.js";
import type { Term } from "../structure/freedoms.js";
import type { Structure } from "../structure/structure.js";
import { gravityIn } from "../structure/unit-systems.js";
import type { HistoryLog } from "./history-log.js";
import type { Newmark } from "./newmark.js";
import type { TimeHistoryResult } from "./outcomes.js";

type StoreyResult = Omit<TimeHistoryResult, "status" | "steps" | "energyError">;

export function storeyHeights({ model, layout }: Structure): number[] {
  const heights = (model.levels ?? []).map((name) => layout.points[layout.node(name)][layout.up]);
  return heights.slice(1).map((height, storey) => height - heights[storey]);
}

/** Follows drifts, floor accelerations and base shear through a time history. Arrays run by direction, then level. */
export class StoreyResponses {
  peakDrift = 0;
  private readonly structure: Structure;
  private readonly newmark: Newmark;
  private readonly directions: number;
  private readonly levels: number;
  private readonly inverseHeights: Float64Array;
  /** The terms of all levels in one list, and where each level's end. */
  private readonly equations: Int32Array;
  private readonly factors: Float64Array;
  private readonly termEnds: Int32Array;
  private readonly isMassless: Uint8Array;
  private readonly drifts: Float64Array;
  private readonly accelerations: Float64Array;
  private readonly lastAccelerations: Float64Array;
  private readonly earlierAccelerations: Float64Array;
  private readonly driftPeaks: Float64Array;
  private readonly accelerationPeaks: Float64Array;
  private readonly driftIntegrals: Float64Array;
  private readonly roof: Float64Array;
  private readonly baseShear: Float64Array;
  /** The horizontal forces on supports, of members outside the linear short cut. */
  private readonly supports: { element: Element; freedoms: number[] }[];
  /** The share of span loads that goes straight into the supports. */
  private readonly restingShear: number[];
  private peakRoof = 0;
  private peakShear = 0;
  private integrated = 0;

  constructor(structure: Structure, newmark: Newmark) {
    const { layout, freedoms, model, linear } = structure;
    const axes = layout.dimension === 2 ? [0] : [0, 1];
    const names = model.levels ?? [];
    const terms: Term[][] = axes.flatMap((axis) =>
      names.map((name) => freedoms.terms[layout.slot(layout.node(name), axis)]),
    );
    const perLevel = (): Float64Array => new Float64Array(terms.length);
    this.structure = structure;
    this.newmark = newmark;
    this.directions = axes.length;
    this.levels = names.length;
    this.inverseHeights = Float64Array.from([0, ...storeyHeights(structure).map((height) => 1 / height)]);
    this.equations = Int32Array.from(terms.flat(), ({ equation }) => equation);
    this.factors = Float64Array.from(terms.flat(), ({ factor }) => factor);
    let termCount = 0;
    this.termEnds = Int32Array.from(terms, ({ length }) => {
      termCount += length;
      return termCount;
    });
    this.isMassless = Uint8Array.from(terms, (list) => Number(list.some(({ equation }) => !newmark.masses[equation])));
    [this.drifts, this.driftPeaks, this.driftIntegrals] = [perLevel(), perLevel(), perLevel()];
    [this.accelerations, this.accelerationPeaks] = [perLevel(), perLevel()];
    [this.lastAccelerations, this.earlierAccelerations] = [perLevel(), perLevel()];
    [this.roof, this.baseShear] = [new Float64Array(2), new Float64Array(2)];

    const heldOf = ({ layout: member }: Element): number[] =>
      layout.slotsOf(member.nodes).flatMap((slot, freedom) => {
        return freedom % layout.freedoms.length < axes.length && freedoms.terms[slot].length === 0 ? [freedom] : [];
      });
    const short = new Set(linear.elements);
    this.supports = structure.elements
      .filter((element) => !short.has(element) && heldOf(element).length > 0)
      .map((element) => ({ element, freedoms: heldOf(element) }));
    this.restingShear = [0, 0];
    for (const element of structure.elements) {
      const { axes: local, length } = element.layout;
      for (const axis of heldOf(element).map((freedom) => freedom % layout.freedoms.length)) {
        this.restingShear[axis] -= local.reduce(
          (sum, row, i) => sum + (row[axis] * element.spanLoad[i] * length) / 2,
          0,
        );
      }
    }
  }

  /** Call after each accepted step. `averaged` is how much of it counts towards the residual drift, in seconds. */
  observe(averaged: number): void {
    const { equations, factors, termEnds, drifts, accelerations, lastAccelerations, earlierAccelerations } = this;
    const { displacement } = this.structure;
    const { acceleration, ground } = this.newmark;
    for (let direction = 0, at = 0, term = 0; direction < this.directions; direction++) {
      let below = 0;
      for (let level = 0; level < this.levels; level++, at++) {
        let sway = 0;
        let absolute = ground[direction];
        for (; term < termEnds[at]; term++) {
          sway += factors[term] * displacement[equations[term]];
          absolute += factors[term] * acceleration[equations[term]];
        }
        const drift = (sway - below) * this.inverseHeights[level];
        below = sway;
        this.driftIntegrals[at] += 0.5 * averaged * (drift + drifts[at]);
        drifts[at] = drift;
        accelerations[at] = absolute;
        if (this.isMassless[at] === 1) {
          // Without mass, Newmark's acceleration zigzags from step to step; this mean is the second difference of u.
          accelerations[at] = 0.25 * (absolute + 2 * lastAccelerations[at] + earlierAccelerations[at]);
          earlierAccelerations[at] = lastAccelerations[at];
          lastAccelerations[at] = absolute;
        }
        if (Math.abs(drift) > this.driftPeaks[at]) {
          this.driftPeaks[at] = Math.abs(drift);
          this.peakDrift = Math.max(this.peakDrift, Math.abs(drift));
        }
        if (Math.abs(accelerations[at]) > this.accelerationPeaks[at]) {
          this.accelerationPeaks[at] = Math.abs(accelerations[at]);
        }
      }
      this.roof[direction] = below;
      if (Math.abs(below) > this.peakRoof) this.peakRoof = Math.abs(below);
    }
    this.integrated += averaged;
    this.observeBaseShear();
  }

  write(log: HistoryLog): void {
    const g = gravityIn(this.structure.model.units);
    for (let direction = 0; direction < this.directions; direction++) {
      const axis = "xy"[direction];
      log.add(`ground_acceleration_g_${axis}`, this.newmark.ground[direction] / g);
      log.add(`roof_displacement_${axis}`, this.roof[direction]);
      log.add(`base_shear_${axis}`, this.baseShear[direction]);
      for (let level = 1; level < this.levels; level++) {
        log.add(`drift_${axis}_${level}`, this.drifts[direction * this.levels + level]);
        log.add(`floor_acceleration_g_${axis}_${level}`, this.accelerations[direction * this.levels + level] / g);
      }
    }
  }

  result(completed: boolean): StoreyResult {
    const byStorey = (values: Float64Array, divisor: number): number[] =>
      Array.from({ length: Math.max(this.levels - 1, 0) }, (_, storey) => {
        const alongY = this.directions === 2 ? values[this.levels + storey + 1] : 0;
        return Math.max(Math.abs(values[storey + 1]), Math.abs(alongY)) / divisor;
      });
    const residualDrift = completed && this.integrated > 0 ? byStorey(this.driftIntegrals, this.integrated) : null;
    const peakFloorAcceleration = byStorey(this.accelerationPeaks, gravityIn(this.structure.model.units));
    return {
      peakDrift: this.peakDrift,
      residualDrift: residualDrift && Math.max(0, ...residualDrift),
      peakRoofDisplacement: this.peakRoof,
      peakFloorAcceleration: Math.max(0, ...peakFloorAcceleration),
      peakBaseShear: this.peakShear,
      storeys: { peakDrift: byStorey(this.driftPeaks, 1), residualDrift, peakFloorAcceleration },
    };
  }

  private observeBaseShear(): void {
    const { baseShear, supports, restingShear } = this;
    const { linear, layout } = this.structure;
    linear.sumBaseShear();
    baseShear[0] = -restingShear[0] - linear.baseShear[0];
    baseShear[1] = -restingShear[1];
    for (let i = 0; i < supports.length; i++) {
      const { element, freedoms } = supports[i];
      const force = element.undampedNodalForce();
      for (let k = 0; k < freedoms.length; k++) baseShear[freedoms[k] % layout.freedoms.length] -= force[freedoms[k]];
    }
    this.peakShear = Math.max(this.peakShear, Math.abs(baseShear[0]), Math.abs(baseShear[1]));
  }
}
