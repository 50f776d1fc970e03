import type { Member, MemberContext } from "../member.js";
import type { Branch, HingedDefinition } from "./definition.js";
import { HingedMember } from "./hinged-member.js";
import { createCore } from "./interior.js";

/**
 * A multilinear member as elastic-perfectly-plastic components in parallel with an elastic one (Riahi, Row and Powell
 * 1978). Each is a whole member, and counts with the share of the stiffness that is lost when it yields.
 */
class ParallelMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly hingedInside = true;
  readonly stiffnessUnder: Member["stiffnessUnder"];
  readonly spanMoments: Member["spanMoments"];
  private readonly components: Member[] = [];
  private readonly shares: Float64Array;
  private readonly peaks = new Float64Array(2);

  constructor(definition: HingedDefinition, branches: Branch[], context: MemberContext) {
    const shares: number[] = [];
    let last: Branch = { from: 0, slope: 1 };
    let elasticForce = 0;
    for (const branch of branches) {
      elasticForce += (branch.from - last.from) / last.slope;
      this.components.push(new HingedMember({ ...definition, spanHinge: false }, context, elasticForce));
      shares.push(last.slope - branch.slope);
      last = branch;
    }
    const core = createCore(definition, context);
    if (last.slope > 0) this.components.push(core);
    this.shares = Float64Array.from([...shares, last.slope]);
    this.initialStiffness = core.initialStiffness;
    this.stiffnessUnder = core.stiffnessUnder?.bind(core);
    this.spanMoments = core.spanMoments && this.summedPeaks;
    this.deformation = new Float64Array(core.force.length);
    this.force = new Float64Array(core.force.length);
    this.tangent = this.initialStiffness.slice();
  }

  update(): boolean {
    const { components, shares, deformation, force, tangent } = this;
    for (let i = 0; i < force.length; i++) force[i] = 0;
    for (let i = 0; i < tangent.length; i++) tangent[i] = 0;
    for (let k = 0; k < components.length; k++) {
      const component = components[k];
      for (let i = 0; i < force.length; i++) component.deformation[i] = deformation[i];
      if (!component.update()) return false;
      for (let i = 0; i < force.length; i++) force[i] += shares[k] * component.force[i];
      for (let i = 0; i < tangent.length; i++) tangent[i] += shares[k] * component.tangent[i];
    }
    return true;
  }

  /** Those of the component that yields first. */
  hingeRotations(rotations: Float64Array): void {
    this.components[0].hingeRotations?.(rotations);
  }

  /** An upper bound, and exact when all components peak at one place. */
  private summedPeaks(moments: Float64Array): void {
    const { components, shares, peaks } = this;
    moments[0] = moments[1] = 0;
    for (let k = 0; k < components.length; k++) {
      components[k].spanMoments?.(peaks);
      moments[0] += shares[k] * peaks[0];
      moments[1] += shares[k] * peaks[1];
    }
  }
}

export function createHingedMember(definition: HingedDefinition, context: MemberContext): Member {
  const { branches } = definition;
  return branches ? new ParallelMember(definition, branches, context) : new HingedMember(definition, context);
}
