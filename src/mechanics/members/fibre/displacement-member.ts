import type { Quadrature } from "../../../numerics/quadrature.js";
import { responseSlots, type SectionResponse } from "../../sections/response.js";
import { rigidities } from "../../sections/section.js";
import type { State } from "../../state.js";
import { type Member, type MemberContext, STRONG_I, STRONG_J, TWIST, WEAK_I, WEAK_J } from "../member.js";

/** The displacement-based member: constant axial strain and linear curvatures, with elastic torsion and no shear. */
export class DisplacementMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  private readonly state: State;
  private readonly order: number;
  private readonly tangentSlot: number;
  private readonly sectionsAt: Int32Array;
  private readonly weights: Float64Array;
  /** For each section and basic deformation i, what a unit of it adds to the section's deformation (i + 1) >> 1. */
  private readonly shapes: Float64Array[];
  private readonly torsion: number;
  private readonly spanLoad: Float64Array;
  private readonly fixedEndArm: number;

  constructor(
    context: MemberContext,
    private readonly sections: SectionResponse[],
    rule: Quadrature,
  ) {
    const { state, length, dimension } = context;
    const size = dimension === 2 ? 3 : 6;
    this.state = state;
    this.order = dimension;
    this.tangentSlot = responseSlots(dimension).tangent;
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.weights = Float64Array.from(rule.weights, (weight) => weight * length);
    this.shapes = rule.points.map((x) =>
      Float64Array.from([1, 6 * x - 4, 6 * x - 2, 6 * x - 4, 6 * x - 2].slice(0, 2 * dimension - 1), (b) => b / length),
    );
    this.torsion = rigidities(context.section, context.materials).GJ / length;
    this.spanLoad = context.spanLoad;
    this.fixedEndArm = length ** 2 / 12;
    this.sectionsAt = Int32Array.from(sections, (section) => {
      const at = state.reserve(section.stateSize);
      section.initialise(state, at);
      return at;
    });
    this.integrate();
    this.initialStiffness = this.tangent.slice();
  }

  update(): boolean {
    const { sections, sectionsAt, state, deformation, force, spanLoad, fixedEndArm } = this;
    for (let s = 0; s < sections.length; s++) {
      const shape = this.shapes[s];
      const at = sectionsAt[s];
      state.trial[at] = shape[0] * deformation[0];
      for (let i = 1; i < shape.length; i += 2) {
        state.trial[at + ((i + 1) >> 1)] = shape[i] * deformation[i] + shape[i + 1] * deformation[i + 1];
      }
      if (!sections[s].update(state, at)) return false;
    }
    this.integrate();
    for (let plane = 1; plane < this.order; plane++) {
      const moment = (plane === 1 ? -fixedEndArm : fixedEndArm) * spanLoad[plane];
      force[plane === 1 ? STRONG_I : WEAK_I] += moment;
      force[plane === 1 ? STRONG_J : WEAK_J] -= moment;
    }
    return true;
  }

  private integrate(): void {
    const { force, tangent, sectionsAt, order } = this;
    const { trial } = this.state;
    const size = force.length;
    for (let i = 0; i < size; i++) force[i] = 0;
    for (let k = 0; k < tangent.length; k++) tangent[k] = 0;
    for (let s = 0; s < sectionsAt.length; s++) {
      const shape = this.shapes[s];
      for (let i = 0; i < shape.length; i++) {
        const weight = this.weights[s] * shape[i];
        const row = sectionsAt[s] + this.tangentSlot + ((i + 1) >> 1) * order;
        force[i] += weight * trial[sectionsAt[s] + order + ((i + 1) >> 1)];
        for (let j = 0; j < shape.length; j++) tangent[i * size + j] += weight * trial[row + ((j + 1) >> 1)] * shape[j];
      }
    }
    if (order === 2) return;
    tangent[TWIST * size + TWIST] = this.torsion;
    force[TWIST] = this.torsion * this.deformation[TWIST];
  }
}
