import type { Member, MemberContext } from "../member.js";
import { type Form, gradientOf } from "./form.js";
import { Station, type StationDefinition } from "./station.js";

/** A member described by its displacement fields. */
export interface Kinematics {
  /** How many basic deformations there are, scalars included. */
  size: number;
  stations: StationDefinition[];
  /** Linear strains that stay elastic, such as twist and shear; `stiffness` is a rigidity times a length. */
  elastic: { stiffness: number; strain: Form }[];
  /** For each local axis, the integral of the displacement from the chord, on which a span load works. */
  sweptAreas: Form[];
}

/** The displacement-based member over any kinematics whose strains are at most quadratic in its deformations. */
export class FieldMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly dampedStiffness: Float64Array;
  private readonly stations: Station[];
  private readonly constantStiffness: Float64Array;
  private readonly sweptAreas: Float64Array[];
  private readonly spanLoad: Float64Array;

  constructor({ size, stations, elastic, sweptAreas }: Kinematics, { state, spanLoad }: MemberContext) {
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.spanLoad = spanLoad;
    this.sweptAreas = sweptAreas.map((form) => gradientOf(form, size));
    this.stations = stations.map((station) => new Station(station, size, state));
    this.constantStiffness = new Float64Array(size * size);
    for (const { stiffness, strain } of elastic) {
      const rates = gradientOf(strain, size);
      for (let k = 0; k < size * size; k++) {
        this.constantStiffness[k] += stiffness * rates[Math.floor(k / size)] * rates[k % size];
      }
    }
    this.initialStiffness = this.constantStiffness.slice();
    this.dampedStiffness = this.constantStiffness.slice();
    for (const station of this.stations) {
      station.addElasticStiffness(this.initialStiffness);
      if (!station.isSpring) station.addElasticStiffness(this.dampedStiffness);
    }
    this.tangent = this.initialStiffness.slice();
  }

  update(): boolean {
    const { deformation, force, tangent, constantStiffness, stations, sweptAreas, spanLoad } = this;
    const size = force.length;
    for (let i = 0, k = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++, k++) {
        tangent[k] = constantStiffness[k];
        sum += constantStiffness[k] * deformation[j];
      }
      for (let axis = 0; axis < sweptAreas.length; axis++) sum -= spanLoad[axis] * sweptAreas[axis][i];
      force[i] = sum;
    }
    for (let s = 0; s < stations.length; s++) if (!stations[s].add(deformation, force, tangent)) return false;
    return true;
  }

  stiffnessUnder(_axialForce: number, stiffness: Float64Array, deformation: Float64Array): number {
    stiffness.set(this.initialStiffness);
    for (const station of this.stations) station.addStressStiffness(deformation, stiffness);
    return 0;
  }
}
