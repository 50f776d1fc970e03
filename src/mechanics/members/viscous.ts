import type { State } from "../state.js";
import type { Member } from "./member.js";

/** Slots of the two numbers that every damped member of a frame shares. */
export const RETARDATION = 0;
export const RATE_FACTOR = 1;

/**
 * Stiffness-proportional damping round a member's interior. Rates follow the trapezoidal rule,
 * rate = RATE_FACTOR · change − last rate, with RATE_FACTOR = 2/Δt, or zero in statics. RETARDATION is Rayleigh's a1.
 */
export class Viscous implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly spanMoments: Member["spanMoments"];
  readonly hingeRotations: Member["hingeRotations"];
  readonly stiffnessUnder: Member["stiffnessUnder"];
  private readonly interior: Member;
  private readonly state: State;
  private readonly coefficients: Float64Array;
  /** Each damped quantity, followed by its rate. */
  private readonly at: number;

  constructor(
    interior: Member,
    state: State,
    coefficients: Float64Array,
    at = state.reserve(2 * interior.force.length),
  ) {
    this.interior = interior;
    this.state = state;
    this.coefficients = coefficients;
    this.at = at;
    this.deformation = interior.deformation;
    this.force = new Float64Array(interior.force.length);
    this.tangent = new Float64Array(interior.tangent.length);
    this.initialStiffness = interior.initialStiffness;
    this.spanMoments = interior.spanMoments?.bind(interior);
    this.hingeRotations = interior.hingeRotations?.bind(interior);
    this.stiffnessUnder = interior.stiffnessUnder?.bind(interior);
  }

  update(): boolean {
    const { interior, force, tangent, at } = this;
    if (!interior.update()) return false;
    const { committed, trial } = this.state;
    const size = force.length;
    const retardation = this.coefficients[RETARDATION];
    // A hinge stops the force abruptly, on which the trapezoidal rule would ring; the backward difference does not.
    const ofForce = interior.hingedInside === true;
    const rateFactor = (ofForce ? 0.5 : 1) * this.coefficients[RATE_FACTOR];
    const damped = ofForce ? interior.force : this.deformation;
    for (let i = 0; i < size; i++) {
      const slot = at + 2 * i;
      trial[slot] = damped[i];
      trial[slot + 1] = rateFactor * (damped[i] - committed[slot]) - (ofForce ? 0 : committed[slot + 1]);
    }
    const { force: interiorForce, tangent: interiorTangent } = interior;
    const viscosity = ofForce ? interiorTangent : (interior.dampedStiffness ?? this.initialStiffness);
    for (let i = 0; i < size; i++) {
      let forceRate = 0;
      for (let j = 0; j < size; j++) {
        forceRate += viscosity[i * size + j] * trial[at + 2 * j + 1];
        tangent[i * size + j] = interiorTangent[i * size + j] + retardation * rateFactor * viscosity[i * size + j];
      }
      force[i] = interiorForce[i] + retardation * (ofForce ? trial[at + 2 * i + 1] : forceRate);
    }
    return true;
  }
}
