import type { State } from "../../state.js";
import type { ElasticBody } from "../../surfaces/plastic-return.js";
import { ElasticMember } from "../elastic.js";
import { AXIAL, type Member, type MemberContext, TWIST } from "../member.js";
import { SecondOrderMember } from "../second-order/second-order-member.js";
import type { HingedDefinition } from "./definition.js";

export function createCore(definition: HingedDefinition, context: MemberContext): Member {
  return definition.interior === "first-order"
    ? new ElasticMember(context)
    : new SecondOrderMember(definition, context);
}

/** The tangent modulus vanishes at the squash load, where the hinges take over. */
const LEAST_MODULUS = 0.02;

const MODULUS = 0;
const SHIFT = 1;
const LOAD = 2;
const VECTORS = 5;

/**
 * An elastic core whose modulus falls with its compression (CRC, or LRFD; Li and Li 2007, eqs. 7.81 and 7.82). The
 * modulus is that of the step's start and acts on increments, so forces reached under a higher one stay locked in.
 */
export class TangentModulusCore implements ElasticBody {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  /** Et/E in this step. */
  modulus = 1;
  /** It has the full modulus, and carries this one's forces and loads divided by `modulus`. */
  readonly core: Member;

  private readonly coreLoad = new Float64Array(3);
  private readonly spanLoad: Float64Array;
  private readonly locked: Float64Array;
  private readonly lrfd: boolean;
  private readonly squashLoad: number;
  private readonly state: State;
  /** The named slots, then the locked forces, the deformations and the forces. */
  private readonly at: number;
  /** What the core's extension exceeds this one's by. */
  private shift = 0;

  constructor(definition: HingedDefinition, context: MemberContext, rule: "crc" | "lrfd", squashLoad: number) {
    this.core = createCore(definition, { ...context, spanLoad: this.coreLoad });
    const size = this.core.force.length;
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = this.core.tangent.slice();
    this.locked = new Float64Array(size);
    this.spanLoad = context.spanLoad;
    this.lrfd = rule === "lrfd";
    this.squashLoad = squashLoad;
    this.state = context.state;
    this.at = this.state.reserve(VECTORS + 3 * size);
    this.state.trial[this.at + MODULUS] = 1;
  }

  /** Takes up the modulus of the committed state, without changing that state's forces. */
  prepare(): boolean {
    const { core, coreLoad, locked, at } = this;
    const { committed } = this.state;
    const size = locked.length;
    const deformationAt = at + VECTORS + size;
    const forceAt = deformationAt + size;
    const axial = committed[forceAt + AXIAL];
    const p = -axial / this.squashLoad;
    let modulus = 1;
    if (this.lrfd && p > 0.39) modulus = Math.min(1, -2.7243 * p * Math.log(p));
    if (!this.lrfd && p > 0.5) modulus = 4 * p * (1 - p);
    modulus = Math.max(modulus, LEAST_MODULUS);
    this.modulus = modulus;
    this.shift = committed[at + SHIFT];
    for (let i = 0; i < size; i++) locked[i] = committed[at + VECTORS + i];
    if (modulus === committed[at + MODULUS]) return true;

    for (let i = 0; i < 3; i++) coreLoad[i] = committed[at + LOAD + i] / modulus;
    for (let i = 0; i < size; i++) core.deformation[i] = committed[deformationAt + i];
    this.shift += (axial / modulus - axial / committed[at + MODULUS]) / core.initialStiffness[AXIAL];
    for (let iteration = 0; ; iteration++) {
      core.deformation[AXIAL] = committed[deformationAt + AXIAL] + this.shift;
      if (!core.update()) return false;
      const gap = axial / modulus - core.force[AXIAL];
      if (Math.abs(gap) < 1e-9 * this.squashLoad || iteration === 8) break;
      this.shift += gap / core.tangent[AXIAL];
    }
    for (let i = 0; i < size; i++) locked[i] = i === TWIST ? 0 : committed[forceAt + i] - modulus * core.force[i];
    return true;
  }

  update(): boolean {
    const { core, deformation, force, tangent, locked, modulus } = this;
    const size = force.length;
    for (let i = 0; i < 3; i++) this.coreLoad[i] = this.spanLoad[i] / modulus;
    for (let i = 0; i < size; i++) core.deformation[i] = deformation[i];
    core.deformation[AXIAL] += this.shift;
    if (!core.update()) return false;
    for (let i = 0; i < size; i++) {
      const share = i === TWIST ? 1 : modulus;
      force[i] = share * core.force[i] + locked[i];
      for (let j = 0; j < size; j++) tangent[i * size + j] = share * core.tangent[i * size + j];
    }
    return true;
  }

  store(): void {
    const { at, locked } = this;
    const { trial } = this.state;
    const size = locked.length;
    trial[at + MODULUS] = this.modulus;
    trial[at + SHIFT] = this.shift;
    for (let i = 0; i < 3; i++) trial[at + LOAD + i] = this.spanLoad[i];
    for (let i = 0; i < size; i++) {
      trial[at + VECTORS + i] = locked[i];
      trial[at + VECTORS + size + i] = this.deformation[i];
      trial[at + VECTORS + 2 * size + i] = this.force[i];
    }
  }
}
