import type { Quadrature } from "../../../numerics/quadrature.js";
import type { SectionResponse } from "../../sections/response.js";
import type { State } from "../../state.js";
import { AXIAL, type Member, type MemberContext } from "../member.js";
import { COMPLIANCE, LEVER, SectionChain, STATION, TARGET } from "./section-chain.js";

/** Where a section's flexibility has each entry, row by row in a matrix of three. */
const FLEXIBILITY = [0, 1, 3, 1, 2, 4, 3, 4, 5];
const SPAN_SAMPLES = 20;

/** The cubic deflections, over the length, for a unit rotation of each end; and their two derivatives. */
const CUBICS = [
  (x: number): number[] => [x * (1 - x) ** 2, (1 - x) * (1 - 3 * x), 6 * x - 4],
  (x: number): number[] => [x * x * (x - 1), x * (3 * x - 2), 6 * x - 2],
];

/**
 * The mixed member of Denavit and Hajjar (2010), iterated to equilibrium: a force-based member in which the axial force
 * also acts on a cubic deflection and a parabolic bow. In each plane a deflection is signed so that its second
 * derivative is the curvature, which makes it −w about the weak axis.
 */
export class MixedMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  private readonly chain: SectionChain;
  private readonly state: State;
  private readonly spanLoad: Float64Array;
  private readonly length: number;
  private readonly planes: number;
  private readonly points: Float64Array;
  private readonly weights: Float64Array;
  /** For each section, the deflections for a unit rotation of either end. */
  private readonly shapes: Float64Array;
  /** For each plane, the bow at mid-span times four. */
  private readonly bows: Float64Array;
  /** The sections' deformations must add up to the chord's stretch plus ½ θᵀ `bowing` θ + `bowingOfBow` · θ · bow. */
  private readonly bowing = new Float64Array(4);
  private readonly bowingOfBow = new Float64Array(2);
  private readonly elasticCompliance: Float64Array;
  /** The change of that sum for each deformation, at fixed curvatures. */
  private readonly stretching: Float64Array;
  private readonly coupling: Float64Array;
  private readonly product: Float64Array;

  constructor(context: MemberContext, sections: SectionResponse[], rule: Quadrature, bow = 0, bowWeak = 0) {
    const { length, state } = context;
    this.chain = new SectionChain(context, sections, rule);
    const size = this.chain.force.length;
    this.state = state;
    this.spanLoad = context.spanLoad;
    this.length = length;
    this.planes = context.dimension - 1;
    this.points = Float64Array.from(rule.points);
    this.weights = Float64Array.from(rule.weights, (weight) => weight * length);
    this.shapes = Float64Array.from(rule.points.flatMap((x) => CUBICS.map((cubic) => length * cubic(x)[0])));
    this.bows = Float64Array.of(4 * bow * length, -4 * bowWeak * length);
    for (const [s, x] of rule.points.entries()) {
      for (const [i, [value, slope, curvature]] of CUBICS.map((cubic) => cubic(x)).entries()) {
        this.bowingOfBow[i] += rule.weights[s] * (slope * (1 - 2 * x) + curvature * x * (1 - x));
        for (const [j, other] of CUBICS.map((cubic) => cubic(x)).entries()) {
          this.bowing[2 * i + j] += this.weights[s] * (slope * other[1] + value * other[2] + curvature * other[0]);
        }
      }
    }
    const { complianceAt } = this.chain;
    this.elasticCompliance = state.trial.slice(complianceAt, complianceAt + COMPLIANCE * sections.length);
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.stretching = new Float64Array(size);
    this.coupling = new Float64Array(size * size);
    this.product = new Float64Array(size * size);
    this.initialStiffness = this.chain.initialStiffness;
    this.tangent = this.initialStiffness.slice();
  }

  update(): boolean {
    const { chain, deformation, force, stretching, bowing, bowingOfBow, bows, shapes, points, weights } = this;
    chain.deformation.set(deformation);
    for (let plane = 0, i = 1; plane < this.planes; plane++, i += 2) {
      for (let end = 0; end < 2; end++) {
        const curved = bowing[2 * end] * deformation[i] + bowing[2 * end + 1] * deformation[i + 1];
        stretching[i + end] = curved + bowingOfBow[end] * bows[plane];
        chain.deformation[AXIAL] += (stretching[i + end] - curved / 2) * deformation[i + end];
      }
      for (let s = 0; s < points.length; s++) {
        const deflection = shapes[2 * s] * deformation[i] + shapes[2 * s + 1] * deformation[i + 1];
        chain.stations[s * STATION + LEVER + plane] = deflection + bows[plane] * points[s] * (1 - points[s]);
      }
    }
    chain.linearise();
    if (!chain.update()) return false;

    force.set(chain.force);
    for (let i = 1; i <= 2 * this.planes; i++) {
      for (let s = 0; s < points.length; s++) {
        const curvature = chain.stations[s * STATION + TARGET + ((i + 1) >> 1)];
        stretching[i] -= weights[s] * shapes[2 * s + ((i + 1) & 1)] * curvature;
      }
      force[i] += force[AXIAL] * stretching[i];
    }
    this.stiffen(force, chain.tangent, this.state.trial, chain.complianceAt, this.tangent);
    return true;
  }

  spanMoments(moments: Float64Array): void {
    const { deformation, force, length, spanLoad } = this;
    for (let plane = 0, i = 1; plane < this.planes; plane++, i += 2) {
      const load = (plane === 0 ? -spanLoad[1] : spanLoad[2]) * (length ** 2 / 2);
      moments[plane] = 0;
      for (let sample = 0; sample <= SPAN_SAMPLES; sample++) {
        const x = sample / SPAN_SAMPLES;
        const bulge = this.bows[plane] + length * ((1 - x) * deformation[i] - x * deformation[i + 1]);
        const moment = (x - 1) * force[i] + x * force[i + 1] + x * (1 - x) * (load + force[AXIAL] * bulge);
        moments[plane] = Math.max(moments[plane], Math.abs(moment));
      }
    }
  }

  stiffnessUnder(axialForce: number, stiffness: Float64Array): number {
    this.stretching.fill(0);
    this.stiffen(Float64Array.of(axialForce), this.initialStiffness, this.elasticCompliance, 0, stiffness);
    return 0;
  }

  /** K = Kg − H22 + Ĝᵀ H11⁻¹ Ĝ, their equation 2.72, in which `inner` is H11⁻¹ and `coupling` is Ĝ. */
  private stiffen(
    force: Float64Array,
    inner: Float64Array,
    compliance: Float64Array,
    at: number,
    out: Float64Array,
  ): void {
    const { coupling, product, shapes, points, weights, bowing, planes } = this;
    const { stations } = this.chain;
    const size = this.force.length;
    const P = force[AXIAL];
    const straight = compliance === this.elasticCompliance;
    for (let k = 0; k < out.length; k++) out[k] = coupling[k] = 0;
    for (let i = 0; i < size; i++) coupling[i * size + i] = 1;
    for (let j = 1; j <= 2 * planes; j++) {
      const row = 3 * ((j + 1) >> 1);
      const end = (j + 1) & 1;
      coupling[j] = this.stretching[j];
      out[(j - end) * size + j] = P * bowing[end];
      out[(j - end + 1) * size + j] = P * bowing[2 + end];
      for (let s = 0, f = at; s < points.length; s++, f += COMPLIANCE) {
        const moment = weights[s] * P * shapes[2 * s + end];
        coupling[j] -= moment * compliance[f + FLEXIBILITY[row]];
        for (let plane = 0, i = 1; plane < planes; plane++, i += 2) {
          const curvature = moment * compliance[f + FLEXIBILITY[row + plane + 1]];
          if (!straight) coupling[j] -= stations[s * STATION + LEVER + plane] * curvature;
          coupling[i * size + j] -= (points[s] - 1) * curvature;
          coupling[(i + 1) * size + j] -= points[s] * curvature;
          out[i * size + j] -= P * shapes[2 * s] * curvature;
          out[(i + 1) * size + j] -= P * shapes[2 * s + 1] * curvature;
        }
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        let sum = 0;
        for (let k = 0; k < size; k++) sum += inner[i * size + k] * coupling[k * size + j];
        product[i * size + j] = sum;
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        for (let k = 0; k < size; k++) out[i * size + j] += coupling[k * size + i] * product[k * size + j];
      }
    }
  }
}
