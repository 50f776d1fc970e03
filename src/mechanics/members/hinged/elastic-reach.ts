import type { State } from "../../state.js";
import type { Hinge } from "../../surfaces/hinge.js";
import { AXIAL, type Member, STRONG_I, WEAK_I } from "../member.js";

/**
 * The longest reach, as a share of the capacities. P-δ and bowing then bend the response by about 10⁻⁴ of them,
 * which the next update removes.
 */
const LONGEST = 0.05;
/** Of the distance to yield; the rest allows for the growth of P-δ in the span. */
const SAFE_SHARE = 0.8;

/**
 * A hinged member's last update, and how far from it the member stays elastic and all but linear. Within that reach a
 * time step needs no update. The slots are those of `followReach` in numerics/kernels/element-batch.ts: the reach, and
 * for each basic force its weight, its deformation, itself and its row of the tangent.
 */
export class ElasticReach {
  readonly at: number;
  private readonly trial: Float64Array;
  private readonly member: Member;
  private readonly hinges: Hinge[];

  constructor(member: Member, hinges: Hinge[], length: number, state: State) {
    const { initialStiffness } = member;
    const size = member.force.length;
    this.at = state.reserve(1 + size * (3 + size));
    this.trial = state.trial;
    this.member = member;
    this.hinges = hinges;
    const weakest = Math.min(...[STRONG_I, WEAK_I].map((i) => initialStiffness[i * (size + 1)] ?? Infinity));
    for (let i = 0; i < size; i++) {
      const axis = (i + 1) >> 1;
      const gauges = hinges.flatMap(({ surface: { axisGauges, scale } }) =>
        axis < scale.length ? [axisGauges[2 * axis] / scale[axis], axisGauges[2 * axis + 1] / scale[axis]] : [],
      );
      // A slender member feels its axial force against the Euler load, and any member a rotation of a few hundredths.
      const least = i === AXIAL ? (4 * length) / (Math.PI ** 2 * weakest) : 30 / initialStiffness[i * (size + 1)];
      state.trial[this.at + 1 + i * (3 + size)] = Math.max(i < 5 ? least : 0, ...gauges);
    }
  }

  /** After an update. `elastic` is false if it flowed, or if the member's modulus is changing. */
  store(elastic: boolean): void {
    const { trial, hinges } = this;
    const { deformation, force, tangent } = this.member;
    let reach = elastic ? LONGEST : -1;
    for (let h = 0; elastic && h < hinges.length; h++) {
      const { enabled, softening, bound } = hinges[h];
      if (enabled) reach = Math.min(reach, SAFE_SHARE * ((softening?.firstYield ?? 1) - bound));
    }
    trial[this.at] = reach;
    for (let i = 0, size = force.length, row = this.at + 1; reach > 0 && i < size; i++, row += 3 + size) {
      trial[row + 1] = deformation[i];
      trial[row + 2] = force[i];
      for (let j = 0; j < size; j++) trial[row + 3 + j] = tangent[i * size + j];
    }
  }

  /** Writes the forces for the member's deformations, which a kernel has found to be within reach. */
  follow(): void {
    const { trial, at } = this;
    const { deformation, force } = this.member;
    for (let i = 0, size = force.length, row = at + 1; trial[at] > 0 && i < size; i++, row += 3 + size) {
      force[i] = trial[row + 2];
      for (let j = 0; j < size; j++) force[i] += trial[row + 3 + j] * (deformation[j] - trial[at + 2 + j * (3 + size)]);
    }
  }
}
