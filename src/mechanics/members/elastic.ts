import { rigidities } from "../sections/section.js";
import { AXIAL, type Member, type MemberContext, STRONG_I, STRONG_J, TWIST, WEAK_I, WEAK_J } from "./member.js";

export interface ElasticDefinition {
  element: "elastic";
}

/** The basic stiffness of a prismatic member, row by row, with shear flexibility where the section has it. */
export function elasticStiffness({ dimension, length, section, materials }: MemberContext): Float64Array {
  const { EA, EI, EIweak, GJ, GAs, GAsWeak } = rigidities(section, materials);
  const size = dimension === 2 ? 3 : 6;
  const stiffness = new Float64Array(size * size);
  const bending = (i: number, j: number, flexural: number, shear: number): void => {
    const phi = (12 * flexural) / (shear * length * length);
    const factor = flexural / (length * (1 + phi));
    stiffness[i * size + i] = stiffness[j * size + j] = (4 + phi) * factor;
    stiffness[i * size + j] = stiffness[j * size + i] = (2 - phi) * factor;
  };
  stiffness[AXIAL] = EA / length;
  bending(STRONG_I, STRONG_J, EI, GAs);
  if (dimension === 3) {
    bending(WEAK_I, WEAK_J, EIweak, GAsWeak);
    stiffness[TWIST * size + TWIST] = GJ / length;
  }
  return stiffness;
}

/** Adds the end moments of a clamped prismatic member under a uniform load, given in local axes. */
export function addFixedEndForces(perLength: ArrayLike<number>, length: number, force: Float64Array): void {
  const arm = (length * length) / 12;
  force[STRONG_I] -= perLength[1] * arm;
  force[STRONG_J] += perLength[1] * arm;
  if (force.length === 3) return;
  force[WEAK_I] += perLength[2] * arm;
  force[WEAK_J] -= perLength[2] * arm;
}

/** The first-order cubic member. */
export class ElasticMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  private readonly spanLoad: Float64Array;
  private readonly length: number;

  constructor(context: MemberContext) {
    const size = context.dimension === 2 ? 3 : 6;
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.initialStiffness = elasticStiffness(context);
    this.tangent = this.initialStiffness;
    this.spanLoad = context.spanLoad;
    this.length = context.length;
  }

  update(): boolean {
    const { deformation, force, tangent } = this;
    const size = force.length;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += tangent[i * size + j] * deformation[j];
      force[i] = sum;
    }
    addFixedEndForces(this.spanLoad, this.length, force);
    return true;
  }
}
