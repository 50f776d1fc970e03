import { rigidities } from "../../sections/section.js";
import { AXIAL, type Member, type MemberContext, TWIST } from "../member.js";
import { type BendingPlane, bendingPlanes, type CurveDefinition } from "./bending-plane.js";

export interface SecondOrderDefinition extends CurveDefinition {
  element: "second-order";
}

const MAX_ITERATIONS = 100;
/** Of the distance to the pole. The last step is applied to first order, so the forces err by its square. */
const TOLERANCE = 1e-8;

/**
 * An elastic beam-column with P-δ, bowing, initial bow, shear deformation and span load in one element. The axial
 * force is found from the total deformation (Wang and Liu 2008), so the member has no history and cannot drift.
 */
export class SecondOrderMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  private readonly planes: BendingPlane[];
  private readonly spanLoad: Float64Array;
  private readonly axialFlexibility: number;
  private readonly torsionalStiffness: number;
  private readonly clampedLoad: number;
  /** d force / d axial force at fixed rotations. */
  private readonly coupling: Float64Array;

  constructor(definition: CurveDefinition, context: MemberContext) {
    const size = context.dimension === 2 ? 3 : 6;
    const { EA, GJ } = rigidities(context.section, context.materials);
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.coupling = new Float64Array(size);
    this.coupling[AXIAL] = 1;
    this.planes = bendingPlanes(definition, context);
    this.spanLoad = context.spanLoad;
    this.axialFlexibility = context.length / EA;
    this.torsionalStiffness = GJ / context.length;
    this.clampedLoad = Math.min(...this.planes.map((plane) => plane.clampedLoad));
    this.solve();
    this.initialStiffness = this.tangent.slice();
  }

  update(): boolean {
    const { planes, deformation, spanLoad } = this;
    for (let i = 0; i < planes.length; i++) {
      planes[i].rotationI = deformation[2 * i + 1];
      planes[i].rotationJ = deformation[2 * i + 2];
      planes[i].load = i === 0 ? spanLoad[1] : -spanLoad[2];
    }
    return this.solve();
  }

  spanMoments(moments: Float64Array): void {
    const { planes } = this;
    moments[1] = 0;
    for (let i = 0; i < planes.length; i++) {
      planes[i].findPeak();
      moments[i] = planes[i].peakMoment;
    }
  }

  stiffnessUnder(axialForce: number, stiffness: Float64Array): number {
    const clampedModes = this.planes.reduce((count, plane) => count + plane.straightUnder(axialForce), 0);
    stiffness.fill(0);
    stiffness[AXIAL] = 1 / this.axialFlexibility;
    this.addFlexureAndTorsion(stiffness);
    return clampedModes;
  }

  /**
   * Newton's method on the axial force. The extension is a rising, concave function of it, so an iterate can overshoot
   * only towards the pole, and is then held back: the global matrix cannot see buckling between clamped ends.
   */
  private solve(): boolean {
    const { planes, axialFlexibility, clampedLoad, force } = this;
    const extension = this.deformation[AXIAL];
    let axial = Math.max(extension / axialFlexibility, -0.5 * clampedLoad);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      let gap = extension - axial * axialFlexibility;
      let flexibility = axialFlexibility;
      for (let i = 0; i < planes.length; i++) {
        const plane = planes[i];
        plane.axialForce = axial;
        if (!plane.bend()) return false;
        gap += plane.bowing;
        flexibility -= plane.bowingByForce;
      }
      const step = gap / flexibility;
      const margin = axial + clampedLoad;
      if (Math.abs(step) <= TOLERANCE * margin) {
        force[AXIAL] = axial + step;
        for (let i = 0; i < planes.length; i++) {
          force[2 * i + 1] = planes[i].momentI + step * planes[i].momentIByForce;
          force[2 * i + 2] = planes[i].momentJ + step * planes[i].momentJByForce;
        }
        this.tangent[0] = 1 / flexibility;
        this.finish();
        return true;
      }
      axial += Math.max(step, -0.75 * margin);
    }
    return false;
  }

  /** Fills in the tangent round its axial entry, and the torsion. */
  private finish(): void {
    const { planes, coupling, tangent } = this;
    const size = coupling.length;
    const axial = tangent[0];
    for (let i = 0; i < planes.length; i++) {
      coupling[2 * i + 1] = planes[i].momentIByForce;
      coupling[2 * i + 2] = planes[i].momentJByForce;
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) tangent[i * size + j] = axial * coupling[i] * coupling[j];
    }
    this.addFlexureAndTorsion(tangent);
    if (size > TWIST) this.force[TWIST] = this.torsionalStiffness * this.deformation[TWIST];
  }

  private addFlexureAndTorsion(tangent: Float64Array): void {
    const { planes } = this;
    const size = this.coupling.length;
    for (let i = 0; i < planes.length; i++) {
      const corner = (2 * i + 1) * (size + 1);
      tangent[corner] += planes[i].near;
      tangent[corner + 1] += planes[i].far;
      tangent[corner + size] += planes[i].far;
      tangent[corner + size + 1] += planes[i].near;
    }
    if (size > TWIST) tangent[TWIST * size + TWIST] = this.torsionalStiffness;
  }
}
