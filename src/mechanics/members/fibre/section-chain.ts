import { searchLine } from "../../../numerics/line-search.js";
import type { Quadrature } from "../../../numerics/quadrature.js";
import { responseSlots, type SectionResponse } from "../../sections/response.js";
import { rigidities } from "../../sections/section.js";
import type { State } from "../../state.js";
import { type Member, type MemberContext, TWIST } from "../member.js";

interface ChainKernels {
  solveChain(chain: number): number;
  lineariseChain(chain: number, shift: number): void;
  projectChain(chain: number): number;
}

// The layouts of numerics/kernels/fibres/chain-layout.ts, in doubles.
export const STATION = 16;
const WEIGHT = 1;
const PLACE = 2;
const AXIAL_ARM = 3;
const MOMENT_ARM = 4;
export const LEVER = 5;
const SCALE = 7;
const RIGIDITY = 10;
export const TARGET = 13;
const LINEARISED = 38;
export const COMPLIANCE = 10;

const MOST_DESCENTS = 60;
/** What is added to a tangent that does not lead downhill, as shares of the initial stiffness. */
const SHIFTS = [1e-3, 1e-2, 1e-1, 1, 10];

/**
 * The force-based member: sections in series, each in equilibrium with the end forces and the span load, whose
 * deformations add up to the member's (Spacone, Filippou and Taucer 1996). Torsion and shear are elastic.
 */
export class SectionChain implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  /** A record for each section. After changing its levers, call `linearise`. */
  readonly stations: Float64Array;
  /** Where the sections' flexibilities start in the state. */
  readonly complianceAt: number;
  /** Of the kernels' description of the member. */
  readonly address: number;
  /** Whether the kernels can evaluate its sections too. */
  readonly runsInKernel: boolean;
  private readonly state: State;
  private readonly order: number;
  private readonly from: number;
  private readonly to: number;
  private readonly sectionsAt: Int32Array;
  private readonly spanLoad: Float64Array;
  private readonly load: Float64Array;
  private readonly kernels: ChainKernels;
  /** For the line search: each section's starting deformations, and the change that a full step makes. */
  private readonly origin: Float64Array;
  private readonly step: Float64Array;
  private answered = true;

  /** `sections` has one entry for each point of `rule`. */
  constructor(
    context: MemberContext,
    private readonly sections: SectionResponse[],
    rule: Quadrature,
  ) {
    const { state, length, dimension } = context;
    const { arena } = state;
    const size = dimension === 2 ? 3 : 6;
    const { GJ, GAs, GAsWeak } = rigidities(context.section, context.materials);
    const block = arena.doubles(2 * size + size * size + 5);
    this.state = state;
    this.order = dimension;
    this.spanLoad = context.spanLoad;
    this.load = block.subarray(0, 3);
    block.set([1 / (GAs * length), 1 / (GAsWeak * length)], 3);
    this.deformation = block.subarray(5, 5 + size);
    this.force = block.subarray(5 + size, 5 + 2 * size);
    this.tangent = block.subarray(5 + 2 * size);
    if (dimension === 3) this.tangent[TWIST * size + TWIST] = GJ / length;
    this.origin = new Float64Array(dimension * sections.length);
    this.step = new Float64Array(dimension * sections.length);

    this.from = state.reserve(LINEARISED + COMPLIANCE * sections.length);
    this.complianceAt = this.from + LINEARISED;
    this.sectionsAt = Int32Array.from(sections, ({ stateSize }) => state.reserve(stateSize));
    this.to = state.size;
    this.stations = arena.doubles(STATION * sections.length);
    for (const i of sections.keys()) this.place(i, rule, length);

    const { stations, deformation, force, tangent } = this;
    this.address = arena.integersFrom([
      dimension - 2,
      stations.byteOffset,
      stations.byteOffset + stations.byteLength,
      ...[state.committed, state.trial].map(({ byteOffset }) => byteOffset + 8 * this.from),
      ...[deformation, force, tangent].map(({ byteOffset }) => byteOffset),
      8 * size,
      block.byteOffset,
      block.byteOffset + 24,
      8 * (this.to - this.from),
    ]).byteOffset;
    this.kernels = arena.kernels<ChainKernels>();
    this.runsInKernel = sections.every(({ kernelAddress }) => kernelAddress !== undefined);
    this.linearise();
    this.kernels.projectChain(this.address);
    this.initialStiffness = tangent.slice();
  }

  update(): boolean {
    const { load, spanLoad } = this;
    load[0] = spanLoad[0];
    load[1] = spanLoad[1];
    load[2] = spanLoad[2];
    if (this.order === 3) this.force[TWIST] = this.tangent[7 * TWIST] * this.deformation[TWIST];
    if (this.runsInKernel ? this.kernels.solveChain(this.address) !== 0 : this.descend(0)) return true;
    this.state.revert(this.from, this.to);
    return this.descend(1);
  }

  linearise(): void {
    this.kernels.lineariseChain(this.address, 0);
  }

  private place(index: number, { points, weights }: Quadrature, length: number): void {
    const { stations, state, order } = this;
    const [section, at, x] = [this.sections[index], this.sectionsAt[index], points[index]];
    const record = index * STATION;
    section.initialise(state, at);
    new Int32Array(stations.buffer, stations.byteOffset + 8 * record, 2).set([
      section.kernelAddress ?? 0,
      8 * (at - this.from),
    ]);
    stations[record + WEIGHT] = length * weights[index];
    stations[record + PLACE] = x;
    stations[record + AXIAL_ARM] = length * (0.5 - x);
    stations[record + MOMENT_ARM] = (length ** 2 * x * (1 - x)) / 2;
    for (let i = 0; i < order; i++) {
      stations[record + SCALE + i] = 1 / section.yieldDeformation[i];
      stations[record + RIGIDITY + i] = state.trial[at + responseSlots(order).tangent + i * (order + 1)];
    }
  }

  /**
   * Newton's method as a descent of the sections' energy, which cannot cycle and passes softening by a jump. The first
   * step, with tangents stiffened by `firstShift`, makes the deformations compatible, and the others keep them so.
   */
  private descend(firstShift: number): boolean {
    const { kernels, address } = this;
    kernels.lineariseChain(address, firstShift);
    if (kernels.projectChain(address) && firstShift === 0) return true;
    if (Number.isNaN(this.aim()) || Number.isNaN(this.slopeAt(1))) return false;
    for (let descent = 0; descent < MOST_DESCENTS; descent++) {
      for (let i = 0; i < 2 * this.order - 1; i++) this.state.trial[this.from + i] = this.force[i];
      this.linearise();
      if (kernels.projectChain(address)) return true;
      let longest = this.aim();
      let slope = this.slope();
      for (let i = 0; i < SHIFTS.length && !(slope > 0); i++) {
        kernels.lineariseChain(address, SHIFTS[i]);
        kernels.projectChain(address);
        longest = this.aim();
        slope = this.slope();
      }
      if (!(slope > 0)) return false;
      // A plastic section asks for an enormous step, most of which the search would only have to take back.
      searchLine(this.slopeAt, slope, Math.min(1, (4 << Math.min(descent, 10)) / longest));
      if (!this.answered) return false;
    }
    return false;
  }

  /** Sets the step from the sections' deformations to their targets, and returns its longest part. */
  private aim(): number {
    const { stations, sectionsAt, origin, step, order } = this;
    let longest = 0;
    for (let s = 0, k = 0; s < sectionsAt.length; s++) {
      for (let i = 0; i < order; i++, k++) {
        origin[k] = this.state.trial[sectionsAt[s] + i];
        step[k] = stations[s * STATION + TARGET + i] - origin[k];
        longest = Math.max(longest, Math.abs(step[k]) * stations[s * STATION + SCALE + i]);
      }
    }
    return longest;
  }

  /** The work that the sections' unbalanced forces do on the step. */
  private slope(): number {
    const { stations, sectionsAt, step, order, force, load } = this;
    let work = 0;
    for (let s = 0, record = 0; s < sectionsAt.length; s++, record += STATION) {
      const x = stations[record + PLACE];
      for (let i = 0; i < order; i++) {
        const spread = stations[record + (i === 0 ? AXIAL_ARM : MOMENT_ARM)] * (i === 1 ? -load[1] : load[i]);
        const ends =
          i === 0
            ? force[0]
            : (x - 1) * force[2 * i - 1] + x * force[2 * i] + stations[record + LEVER + i - 1] * force[0];
        const unbalanced = spread + ends - this.state.trial[sectionsAt[s] + order + i];
        work += stations[record + WEIGHT] * unbalanced * step[s * order + i];
      }
    }
    return work;
  }

  private readonly slopeAt = (length: number): number => {
    const { sections, sectionsAt, origin, step, order, state } = this;
    this.answered = true;
    for (let s = 0, k = 0; s < sections.length; s++) {
      for (let i = 0; i < order; i++, k++) state.trial[sectionsAt[s] + i] = origin[k] + length * step[k];
      this.answered &&= sections[s].update(state, sectionsAt[s]);
    }
    return this.answered ? this.slope() : Number.NaN;
  };
}
