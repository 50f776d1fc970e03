import { rigidities } from "../../sections/section.js";
import type { MemberContext } from "../member.js";
import { POTENTIALS, type Potential, type PotentialName, StabilityFunctions } from "./potentials.js";

export interface BendingProperties {
  length: number;
  EI: number;
  /** Infinity for no shear deformation. */
  GAs: number;
  /** The parabolic offset at mid-span over the length, on the side that a positive `rotationI` deflects to. */
  bow: number;
  potential: PotentialName;
}

/** The keys that describe the elastic curve of a member. */
export interface CurveDefinition {
  potential?: PotentialName;
  /** Offsets at mid-span over the length, along local y and z. */
  bow?: number;
  bowWeak?: number;
}

/** The strong plane and, in space, the weak one, whose deflection and `load` are along −z. */
export function bendingPlanes(definition: CurveDefinition, context: MemberContext): BendingPlane[] {
  const { potential = "exact", bow = 0, bowWeak = 0 } = definition;
  const { length } = context;
  const { EI, EIweak, GAs, GAsWeak } = rigidities(context.section, context.materials);
  const planes = [new BendingPlane({ length, EI, GAs, bow, potential })];
  if (context.dimension === 3) {
    planes.push(new BendingPlane({ length, EI: EIweak, GAs: GAsWeak, bow: -bowWeak, potential }));
  }
  return planes;
}

/** V8 updates a field in place only if it has held a double from the start. */
const UNSET = Number.NaN;

/**
 * One bending plane of an elastic beam-column under a given axial force: a pure function of its input fields.
 *
 * With t and s the sum and difference of the end rotations, ω = wL³/EI, a the bow and σ = EI/(GAs L²), the energy is
 *   W L/EI = c t²/2 + s²/2 − ωs/12 + p z²/24 − h(p) r²/2 − 8a²q/3,
 * where p = q/(1 + σq) is Engesser's axial parameter, 1/c = 1/c1(p) + 4σ, z = s + 8a + σω and r = ω − pz.
 * Its derivatives are the end moments and the bowing, so the tangent is symmetric.
 */
export class BendingPlane {
  // Inputs.
  axialForce = UNSET;
  rotationI = UNSET;
  rotationJ = UNSET;
  /** Uniform, per length, on the side of a positive bow. */
  load = UNSET;

  // Outputs of `bend`.
  momentI = UNSET;
  momentJ = UNSET;
  /** How much shorter than the axis the chord has become: extension = NL/EA − Σ bowing. */
  bowing = UNSET;
  /** d momentI / d rotationI, and d momentI / d rotationJ. The other end mirrors them. */
  near = UNSET;
  far = UNSET;
  /** d moment / d axialForce, which is also d bowing / d rotation. */
  momentIByForce = UNSET;
  momentJByForce = UNSET;
  bowingByForce = UNSET;

  /** The output of `findPeak`: the size of the largest bending moment, ends included. */
  peakMoment = UNSET;

  /** The compression at which the member buckles with clamped ends. */
  readonly clampedLoad: number;
  private readonly length: number;
  private readonly stiffness: number;
  private readonly shear: number;
  private readonly bow: number;
  private readonly potential: Potential;
  private readonly functions = new StabilityFunctions();
  /** r of the last `bend`. */
  private netLoad = UNSET;

  constructor({ length, EI, GAs, bow, potential }: BendingProperties) {
    this.length = length;
    this.stiffness = EI / length;
    this.shear = EI / (GAs * length * length);
    this.bow = bow;
    this.potential = POTENTIALS[potential];
    this.clampedLoad = EI / (length * length) / (1 / this.potential.pole + this.shear);
    this.axialForce = this.rotationI = this.rotationJ = this.load = 0;
  }

  /** False, with no output, if the compression reaches `clampedLoad`. */
  bend(): boolean {
    const { length, stiffness, shear, bow, functions } = this;
    if (!(this.axialForce > -this.clampedLoad)) return false;
    const qByForce = length / stiffness;
    const q = this.axialForce * qByForce;
    const omega = this.load * length * qByForce;
    const relief = 1 / (1 + shear * q);
    const p = q * relief;
    const pSlope = relief * relief;
    functions.q = p;
    this.potential.evaluate(functions);
    const { c1, c1Slope, h, hSlope } = functions;

    const share = 1 / (1 + 4 * shear * c1);
    const c = c1 * share;
    const cSlope = c1Slope * share * share;
    const cCurvature = (functions.c1Curvature - 8 * shear * share * c1Slope * c1Slope) * share * share;
    const t = this.rotationI + this.rotationJ;
    const s = this.rotationI - this.rotationJ;
    const z = s + 8 * bow + shear * omega;
    const r = omega - p * z;
    const g = 1 / 12 - p * h;
    this.netLoad = r;

    // Derivatives of W, named by their variables.
    const Wt = c * t;
    const Ws = s - r * g;
    const Wtq = cSlope * t * pSlope;
    const Wsq = (z * g + r * (h + p * hSlope)) * pSlope;
    const Wp = 0.5 * (cSlope * t * t - hSlope * r * r) + z * (z / 24 + h * r);
    const Wpp = 0.5 * (cCurvature * t * t - functions.hCurvature * r * r) + z * (2 * hSlope * r - h * z);
    const Wqq = (Wpp * pSlope - 2 * shear * relief * Wp) * pSlope;

    this.momentI = stiffness * (Wt + Ws);
    this.momentJ = stiffness * (Wt - Ws);
    this.bowing = length * (Wp * pSlope - (8 * bow * bow) / 3);
    this.near = stiffness * (c + 1 + p * g);
    this.far = stiffness * (c - 1 - p * g);
    this.momentIByForce = length * (Wtq + Wsq);
    this.momentJByForce = length * (Wtq - Wsq);
    this.bowingByForce = length * Wqq * qByForce;
    return true;
  }

  /**
   * For linear buckling: writes `near` and `far` of the straight member under any axial force, and returns how many
   * buckling loads of the clamped member lie below it (Wittrick and Williams 1971). Beyond the first of them a
   * polynomial shape means nothing, and the exact functions take over.
   */
  straightUnder(axialForce: number): number {
    const { shear, functions } = this;
    const q = (axialForce * this.length) / this.stiffness;
    // Buckling loads crowd without end towards the shear rigidity.
    const p = q / Math.max(1 + shear * q, 1e-9);
    const beyond = p <= -this.potential.pole;
    functions.q = p;
    (beyond ? POTENTIALS.exact : this.potential).evaluate(functions);
    const c = functions.c1 / (1 + 4 * shear * functions.c1);
    const c2 = 1 + p * (1 / 12 - p * functions.h);
    this.near = this.stiffness * (c + c2);
    this.far = this.stiffness * (c - c2);
    return beyond ? 2 * Math.floor(Math.sqrt(-p) / (2 * Math.PI)) - (c > 0 ? 0 : 1) : 0;
  }

  /**
   * After `bend`, finds the largest bending moment from m'' = pm + constant, expanded about mid-span. It starts from
   * the end rotations, because the end moments alone leave m undetermined at the Euler load.
   */
  findPeak(): void {
    const { momentI, momentJ, netLoad, stiffness } = this;
    // The polynomial shapes reach a little beyond the true pole.
    const p = Math.max(this.functions.q, -0.999 * POTENTIALS.exact.pole);
    const k = Math.sqrt(Math.abs(p));
    const excess =
      k < 0.1
        ? -1 / 24 + p * (7 / 5760 - p * (31 / 967680))
        : (k / 2 / (p < 0 ? Math.sin(k / 2) : Math.sinh(k / 2)) - 1) / p;
    const middle = stiffness * (netLoad * excess - this.rotationI + this.rotationJ);
    const slope = (momentI + momentJ) * (1 + p * excess);
    const curvature = stiffness * netLoad * (1 + p * excess);
    let peak = Math.max(Math.abs(momentI), Math.abs(momentJ), Math.abs(middle));
    const amplitude = Math.sqrt(curvature * curvature - p * slope * slope);
    if (amplitude > 0) {
      const sum = curvature + (curvature < 0 ? -amplitude : amplitude);
      const ratio = Math.abs(slope / curvature);
      const distance = k < 1e-6 ? ratio : (p < 0 ? Math.atan(k * ratio) : Math.atanh(k * ratio)) / k;
      if (distance < 0.5) peak = Math.max(peak, Math.abs(middle - (slope * slope) / sum));
      // Beyond the Euler load the next crest, half a wave away, can lie in the span too.
      if (p < 0 && Math.PI / k - distance < 0.5) peak = Math.max(peak, Math.abs(middle - sum / p));
    }
    this.peakMoment = peak;
  }
}
