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
    this.lengthening = new Float64Array(size);
  }

  shape(): void {
    const { place, length, axialForce, influence } = this;
    const hump = place * (1 - place);
    for (let plane = 0; plane < this.rigidity.length; plane++) {
      const flexibility = (length * length) / (this.modulus * this.rigidity[plane]);
      const q = Math.max(axialForce * flexibility, -0.95 * SYMMETRIC_POLE);
      const clamped = (length * hump * hump) / (1 + q / SYMMETRIC_POLE);
      const symmetric = length * hump - (q / 12) * clamped;
      const antisymmetric = length * hump * (1 - 2 * place) * (1 - ((q / 20) * hump) / (1 + q / ANTISYMMETRIC_POLE));
      const load = plane === 0 ? this.spanLoad[1] : -this.spanLoad[2];
      influence[4 * plane + BY_START] = 0.5 * (antisymmetric + symmetric);
      influence[4 * plane + BY_END] = 0.5 * (antisymmetric - symmetric);
      influence[4 * plane + GIVEN] = 4 * this.bows[plane] * symmetric + (load * length * flexibility * clamped) / 24;
      influence[4 * plane + BY_KINK] = length * hump - (q * hump * clamped) / 3;
    }
  }

  update(): boolean {
    const { core, deformation, force, tangent, influence, lengthening } = this;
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
      tangent[k * size + k] += axial * influence[at + BY_KINK];
      for (let end = 0; end < 2; end++) {
        tangent[k * size + start + end] -= axial * influence[at + BY_START + end];
        tangent[(start + end) * size + k] = tangent[k * size + start + end];
      }
    }
    return true;
  }
}
