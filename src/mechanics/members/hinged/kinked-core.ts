import { rigidities } from "../../sections/section.js";
import type { ElasticBody } from "../../surfaces/plastic-return.js";
import { AXIAL, type MemberContext } from "../member.js";
import type { CurveDefinition } from "../second-order/bending-plane.js";

/** NL²/EI at the first symmetric and antisymmetric buckling loads of a clamped member. */
const SYMMETRIC_POLE = 4 * Math.PI ** 2;
const ANTISYMMETRIC_POLE = 80.763;

// The deflection at the kink, per plane: by each end rotation, from bow and load, and (negatively) by the kink itself.
const BY_START = 0;
const BY_END = 1;
const GIVEN = 2;
const BY_KINK = 3;

/**
 * A second-order core with a kink in each plane, appended to its deformations. A kink lengthens the axis, and the
 * force that goes with it is −N times the deflection there: the P-δ moment of a hinge inside the span. The deflected
 * shape is the cubic one amplified by its buckling modes, which is within 0.2% of the exact one up to the Euler load.
 */
export class KinkedCore implements ElasticBody {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;

  /** What `shape` reads. The axial force only amplifies the shape, so that of the step's start serves. */
  place = 0.5;
  axialForce = 0;
  modulus = 1;

  private readonly core: ElasticBody;
  private readonly length: number;
  private readonly spanLoad: Float64Array;
  private readonly rigidity: Float64Array;
  private readonly bows: Float64Array;
  private readonly influence: Float64Array;
  private readonly locked: Float64Array;
  /** d (lengthening by the kinks) / d deformation. */
  private readonly lengthening: Float64Array;

  constructor(core: ElasticBody, { bow = 0, bowWeak = 0 }: CurveDefinition, context: MemberContext) {
    const planes = context.dimension - 1;
    const size = core.force.length + planes;
    const { EI, EIweak } = rigidities(context.section, context.materials);
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.core = core;
    this.length = context.length;
    this.spanLoad = context.spanLoad;
    this.rigidity = Float64Array.of(EI, EIweak).slice(0, planes);
    this.bows = Float64Array.of(bow, -bowWeak);
    this.influence = new Float64Array(4 * planes);
    this.locked = new Float64Array(4 * planes);
    this.lengthening = new Float64Array(size);
  }

  /**
   * The work of the axial force on the kinks is N·g(N), with g their lengthening. About the step's starting force N0
   * that is N·(g + N0·g') − N0²·g', whose two parts have the coefficients `influence` and `locked`.
   */
  shape(): void {
    const { place, length, axialForce, influence, locked } = this;
    const hump = place * (1 - place);
    for (let plane = 0, at = 0; plane < this.rigidity.length; plane++, at += 4) {
      const flexibility = (length * length) / (this.modulus * this.rigidity[plane]);
      const q = Math.max(axialForce * flexibility, -0.95 * SYMMETRIC_POLE);
      const gain = SYMMETRIC_POLE / (SYMMETRIC_POLE + q);
      const otherGain = ANTISYMMETRIC_POLE / (ANTISYMMETRIC_POLE + q);
      const load = ((plane === 0 ? this.spanLoad[1] : -this.spanLoad[2]) * length * flexibility) / 24;
      const clamped = length * hump * hump * gain;
      const skew = length * hump * (1 - 2 * place);
      const bow = 4 * this.bows[plane];
      // Each term of g, and then q times its derivative by q.
      const symmetric = length * hump - (q / 12) * clamped;
      const antisymmetric = skew * (1 - (q / 20) * hump * otherGain);
      const symmetricRise = -(q / 12) * clamped * gain;
      const antisymmetricRise = -skew * (q / 20) * hump * otherGain * otherGain;
      influence[at + BY_START] = 0.5 * (antisymmetric + symmetric);
      influence[at + BY_END] = 0.5 * (antisymmetric - symmetric);
      influence[at + GIVEN] = bow * symmetric + load * clamped;
      influence[at + BY_KINK] = length * hump - (q * hump * clamped) / 3;
      locked[at + BY_START] = 0.5 * (antisymmetricRise + symmetricRise);
      locked[at + BY_END] = 0.5 * (antisymmetricRise - symmetricRise);
      locked[at + GIVEN] = bow * symmetricRise + load * clamped * (gain - 1);
      locked[at + BY_KINK] = 4 * hump * symmetricRise;
      for (let i = at; i < at + 4; i++) {
        influence[i] += locked[i];
        locked[i] *= -axialForce;
      }
    }
  }

  update(): boolean {
    const { core, deformation, force, tangent, influence, locked, lengthening } = this;
    const inner = core.force.length;
    const size = force.length;
    let kinked = false;
    for (let i = 0; i < inner; i++) core.deformation[i] = deformation[i];
    for (let k = inner, start = 1, at = 0; k < size; k++, start += 2, at += 4) {
      const kink = deformation[k];
      const byEnds = influence[at + BY_START] * deformation[start] + influence[at + BY_END] * deformation[start + 1];
      const deflection = byEnds + influence[at + GIVEN];
      core.deformation[AXIAL] += kink * (0.5 * kink * influence[at + BY_KINK] - deflection);
      lengthening[start] = -kink * influence[at + BY_START];
      lengthening[start + 1] = -kink * influence[at + BY_END];
      lengthening[k] = kink * influence[at + BY_KINK] - deflection;
      if (kink !== 0) kinked = true;
    }
    if (!core.update()) return false;

    const axial = core.force[AXIAL];
    const stiffness = core.tangent;
    for (let i = 0; i < size; i++) {
      force[i] = (i < inner ? core.force[i] : 0) + axial * lengthening[i];
      const byExtension = (i < inner ? stiffness[i] : 0) + stiffness[AXIAL] * lengthening[i];
      for (let j = 0; j <= i; j++) {
        let sum = i < inner ? stiffness[i * inner + j] : 0;
        if (kinked || i >= inner) sum += byExtension * lengthening[j] + (j < inner ? lengthening[i] * stiffness[j] : 0);
        tangent[i * size + j] = tangent[j * size + i] = sum;
      }
    }
    for (let k = inner, start = 1, at = 0; k < size; k++, start += 2, at += 4) {
      force[k] += locked[at + BY_KINK] * deformation[k] - locked[at + GIVEN];
      tangent[k * size + k] += axial * influence[at + BY_KINK] + locked[at + BY_KINK];
      for (let end = 0; end < 2; end++) {
        const fixed = locked[at + BY_START + end];
        force[k] -= fixed * deformation[start + end];
        force[start + end] -= fixed * deformation[k];
        tangent[k * size + start + end] -= axial * influence[at + BY_START + end] + fixed;
        tangent[(start + end) * size + k] = tangent[k * size + start + end];
      }
    }
    return true;
  }
}
