import type { Freedoms } from "./freedoms.js";
import { Probes } from "./probes.js";

/**
 * Plane kernels read each nodal freedom from one place. A freedom that is a sum of unknowns, as on the edge of a panel,
 * has its place after the equations: it is filled before the kernels run, and its force is passed on after.
 */
export class TiedFreedoms {
  private readonly sums: Probes;
  private readonly displacement: Float64Array;
  private readonly resistance: Float64Array;

  /** Both vectors go on in their buffers, as far as `Freedoms.placeOf` says. */
  constructor(freedoms: Freedoms, displacement: Float64Array, resistance: Float64Array) {
    const tail = ({ buffer, byteOffset }: Float64Array): Float64Array =>
      new Float64Array(buffer, byteOffset + 8 * (freedoms.size + 1), freedoms.sums.size);
    this.sums = new Probes([...freedoms.sums.keys()].map((slot) => freedoms.terms[slot]));
    this.displacement = tail(displacement);
    this.resistance = tail(resistance);
  }

  spread(unknowns: Float64Array): void {
    this.sums.read(unknowns, this.displacement);
    this.resistance.fill(0);
  }

  collect(forces: Float64Array): void {
    this.sums.scatter(this.resistance, forces);
  }
}
