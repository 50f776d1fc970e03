import { responseSlots, type SectionResponse } from "../../sections/response.js";
import type { State } from "../../state.js";
import { type Form, gradientOf, hessianOf } from "./form.js";

export interface StationDefinition {
  /** The length that it stands for. */
  weight: number;
  section: SectionResponse;
  /** One for each deformation of the section. */
  strains: Form[];
  /** A bond or a contact, which takes no damping. */
  isSpring?: boolean;
}

/** One section of a displacement-based member, with the map from the member's deformations to its own. */
export class Station {
  readonly isSpring: boolean;
  private readonly section: SectionResponse;
  private readonly weight: number;
  private readonly order: number;
  private readonly at: number;
  private readonly radiusSlot: number;
  /** The basic deformations that the section feels. The arrays below run over these alone. */
  private readonly places: Int32Array;
  private readonly restingRates: Float64Array;
  /** The second derivatives that are not zero: for each, a strain and two deformations. */
  private readonly curvedPlaces: Int32Array;
  private readonly curvedValues: Float64Array;
  private readonly elasticTangent: Float64Array;
  /** d strain / d deformation, a row for each strain. */
  private readonly rates: Float64Array;
  private readonly strain: Float64Array;
  private readonly stress: Float64Array;
  private readonly column: Float64Array;

  constructor(
    { weight, section, strains, isSpring = false }: StationDefinition,
    private readonly size: number,
    private readonly state: State,
  ) {
    const { order } = section;
    const places = [...new Set(strains.flat().flatMap((term) => term.places))];
    this.isSpring = isSpring;
    this.section = section;
    this.weight = weight;
    this.order = order;
    this.radiusSlot = responseSlots(order).radius;
    this.places = Int32Array.from(places);
    const gradients = strains.map((form) => gradientOf(form, size));
    this.restingRates = Float64Array.from(gradients.flatMap((gradient) => places.map((place) => gradient[place])));
    const curved = strains.flatMap((form, row) => {
      const hessian = hessianOf(form, size);
      const entries = places.flatMap((p, a) => places.map((q, b) => [row, a, b, hessian[p * size + q]]));
      return entries.filter((entry) => entry[3] !== 0);
    });
    this.curvedPlaces = Int32Array.from(curved.flatMap((entry) => entry.slice(0, 3)));
    this.curvedValues = Float64Array.from(curved, (entry) => entry[3]);
    this.rates = this.restingRates.slice();
    this.strain = new Float64Array(order);
    this.stress = new Float64Array(order);
    this.column = new Float64Array(order);
    this.at = state.reserve(section.stateSize);
    section.initialise(state, this.at);
    this.elasticTangent = state.trial.slice(this.at + 2 * order, this.at + order * (order + 2));
  }

  /** Adds the section's share of the member's force and tangent. False if it cannot converge. */
  add(deformation: Float64Array, force: Float64Array, tangent: Float64Array): boolean {
    const { places, rates, stress, order, weight } = this;
    this.findStrain(deformation);
    if (!this.findStress()) return false;
    for (let a = 0; a < places.length; a++) {
      let sum = 0;
      for (let i = 0; i < order; i++) sum += rates[i * places.length + a] * stress[i];
      force[places[a]] += weight * sum;
    }
    this.addMaterial(rates, this.state.trial, this.at + 2 * order, tangent);
    this.addGeometric(tangent);
    return true;
  }

  addElasticStiffness(stiffness: Float64Array): void {
    this.addMaterial(this.restingRates, this.elasticTangent, 0, stiffness);
  }

  /** Adds the geometric stiffness of the elastic stresses that a first-order deformation causes. */
  addStressStiffness(deformation: Float64Array, stiffness: Float64Array): void {
    const { places, restingRates, elasticTangent, stress, order } = this;
    stress.fill(0);
    for (let j = 0; j < order; j++) {
      const strain = places.reduce(
        (sum, place, a) => sum + restingRates[j * places.length + a] * deformation[place],
        0,
      );
      for (let i = 0; i < order; i++) stress[i] += elasticTangent[i * order + j] * strain;
    }
    this.addGeometric(stiffness);
  }

  private findStrain(deformation: Float64Array): void {
    const { places, rates, restingRates, curvedPlaces, curvedValues, strain } = this;
    const count = places.length;
    for (let k = 0; k < rates.length; k++) rates[k] = restingRates[k];
    for (let k = 0, at = 0; k < curvedValues.length; k++, at += 3) {
      const change = curvedValues[k] * deformation[places[curvedPlaces[at + 2]]];
      rates[curvedPlaces[at] * count + curvedPlaces[at + 1]] += change;
    }
    for (let i = 0, k = 0; i < strain.length; i++) {
      // The mean of the first and the last slope is exact for a quadratic.
      let sum = 0;
      for (let a = 0; a < count; a++, k++) sum += (restingRates[k] + rates[k]) * deformation[places[a]];
      strain[i] = sum / 2;
    }
  }

  /** While the strain stays inside the section's linear range, its state stays where that range was found. */
  private findStress(): boolean {
    const { section, state, strain, stress, order, at } = this;
    const { committed, trial } = state;
    let distance = 0;
    let touched = false;
    for (let i = 0; i < order; i++) {
      distance += Math.abs(strain[i] - committed[at + i]) / section.yieldDeformation[i];
      touched ||= trial[at + i] !== committed[at + i];
    }
    if (distance < committed[at + this.radiusSlot]) {
      if (touched) state.revert(at, at + section.stateSize + (section.stateSize & 1));
    } else {
      for (let i = 0; i < order; i++) trial[at + i] = strain[i];
      if (!section.update(state, at)) return false;
    }
    for (let i = 0; i < order; i++) {
      let sum = trial[at + order + i];
      for (let j = 0; j < order; j++) sum += trial[at + (2 + i) * order + j] * (strain[j] - trial[at + j]);
      stress[i] = sum;
    }
    return true;
  }

  private addMaterial(rates: Float64Array, source: Float64Array, from: number, out: Float64Array): void {
    const { places, column, order, size, weight } = this;
    const count = places.length;
    for (let b = 0; b < count; b++) {
      for (let i = 0; i < order; i++) {
        let sum = 0;
        for (let j = 0; j < order; j++) sum += source[from + i * order + j] * rates[j * count + b];
        column[i] = weight * sum;
      }
      for (let a = 0; a <= b; a++) {
        let sum = 0;
        for (let i = 0; i < order; i++) sum += rates[i * count + a] * column[i];
        out[places[a] * size + places[b]] += sum;
        if (a < b) out[places[b] * size + places[a]] += sum;
      }
    }
  }

  private addGeometric(out: Float64Array): void {
    const { places, curvedPlaces, curvedValues, stress, size, weight } = this;
    for (let k = 0, at = 0; k < curvedValues.length; k++, at += 3) {
      const entry = places[curvedPlaces[at + 1]] * size + places[curvedPlaces[at + 2]];
      out[entry] += weight * stress[curvedPlaces[at]] * curvedValues[k];
    }
  }
}
