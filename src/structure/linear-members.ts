import { EndSprings } from "../mechanics/members/end-springs.js";
import { AXIAL, STRONG_I, STRONG_J } from "../mechanics/members/member.js";
import { RATE_FACTOR, RETARDATION } from "../mechanics/members/viscous.js";
import type { State } from "../mechanics/state.js";
import { type ElementBuilder, geometryOf } from "./build-element.js";
import type { Connection } from "./connection.js";
import type { Element } from "./element.js";
import type { Freedoms } from "./freedoms.js";
import type { Layout, MemberLayout } from "./layout.js";
import type { Model } from "./model.js";

interface PlaneMemberKernels {
  updatePlaneMembers(batch: number): number;
  sumPlaneBaseShear(batch: number): void;
}

/** The records of kernels/plane-members.ts, in doubles. */
const MEMBER_SIZE = 17;
const CONSTANTS = 4;
const RESULTS = 12;
const HISTORY_SIZE = 6;
const LINE_SIZE = 11;
const INTERCEPTS = 3;
const RANGES = 5;
const FIXED_END = 9;

export function isPiecewiseLinear(member: MemberLayout, model: Model): boolean {
  const { definition, start } = member;
  return (
    start.length === 2 &&
    definition.element === "elastic" &&
    !definition.offsets &&
    geometryOf(member, model) !== "corotational"
  );
}

export interface LinearMembersInput {
  members: { layout: MemberLayout; connection: Connection }[];
  layout: Layout;
  freedoms: Freedoms;
  builder: ElementBuilder;
  state: State;
  viscosity: Float64Array;
  /** Each has a spare last place, for held freedoms to read as zero and to write to. */
  displacement: Float64Array;
  resistance: Float64Array;
}

/**
 * A short cut for plane elastic members. While a member's springs stay on a straight part of their laws, a kernel
 * evaluates it from that line, and its laws are neither called nor committed. A member that leaves its line is
 * "awake": for the rest of the step it takes the general path, and it gets a new line when the step is committed.
 */
export class LinearMembers {
  readonly elements: Element[];
  /** The state before this offset changes in every step; the rest only for members that are awake. */
  readonly dormantFrom: number;
  /** After `update`, the numbers of the members that it left to the general path. */
  readonly skipped: Int32Array;
  readonly baseShear: Float64Array;
  private readonly state: State;
  private readonly viscosity: Float64Array;
  private readonly kernels: PlaneMemberKernels;
  private readonly address: number;
  private readonly records: Float64Array;
  private readonly historiesAt: number;
  /** Each member's dormant state, which starts with its line, runs up to the next one's. */
  private readonly bounds: Int32Array;
  private readonly springs: (EndSprings | undefined)[];
  private readonly awake: Int32Array;
  private readonly isAwake: Uint8Array;
  private awakeCount = 0;
  private readonly range = new Float64Array(2);

  /** Reserves the last of the state that is committed whole. */
  constructor(input: LinearMembersInput) {
    const { members, state, builder, viscosity } = input;
    const { arena } = state;
    this.state = state;
    this.viscosity = viscosity;
    this.kernels = arena.kernels<PlaneMemberKernels>();
    this.historiesAt = state.reserve(HISTORY_SIZE * members.length);
    this.dormantFrom = state.size;
    this.bounds = new Int32Array(members.length + 1);
    this.elements = members.map(({ layout, connection }, index) => {
      this.bounds[index] = state.reserve(LINE_SIZE);
      return builder.build(layout, connection, this.historiesAt + HISTORY_SIZE * index);
    });
    this.bounds[members.length] = state.size;
    this.springs = this.elements.map(({ member }) => (member instanceof EndSprings ? member : undefined));
    this.awake = new Int32Array(members.length);
    this.isAwake = new Uint8Array(members.length);
    this.skipped = arena.integers(members.length);
    this.baseShear = arena.doubles(1);
    this.records = arena.doubles(MEMBER_SIZE * members.length);
    const supported = members.map((_, index) => index).filter((index) => this.describe(index, input) !== 0);
    const arrays = [this.records, state.committed, state.trial, viscosity, input.displacement, input.resistance];
    this.address = arena.integersFrom([
      members.length,
      ...arrays.map((array) => array.byteOffset),
      this.skipped.byteOffset,
      supported.length,
      arena.integersFrom(supported).byteOffset,
      this.baseShear.byteOffset,
    ]).byteOffset;
  }

  /** Adds the resistance of the members that are on their lines; returns how many were `skipped`. */
  update(): number {
    return this.kernels.updatePlaneMembers(this.address);
  }

  sumBaseShear(): void {
    this.kernels.sumPlaneBaseShear(this.address);
  }

  wake(index: number): Element {
    if (this.isAwake[index] === 0) {
      this.isAwake[index] = 1;
      this.awake[this.awakeCount++] = index;
      this.state.trial[this.bounds[index] + RANGES] = Infinity;
    }
    return this.elements[index];
  }

  /** Call before the rest of the state is committed: the new lines depend on the step's history. */
  commit(): void {
    for (let i = 0; i < this.awakeCount; i++) {
      const index = this.awake[i];
      this.drawLine(index);
      this.state.commit(this.bounds[index], this.bounds[index + 1]);
    }
    this.sleep();
  }

  /** Forgets who was awake, once the state has been committed or put back. */
  sleep(): void {
    for (let i = 0; i < this.awakeCount; i++) this.isAwake[this.awake[i]] = 0;
    this.awakeCount = 0;
  }

  /** After a commit, copies the kernel's results to where the general path would have left them. */
  publish(): void {
    const { records } = this;
    const { trial } = this.state;
    this.elements.forEach(({ member, interior }, index) => {
      const at = MEMBER_SIZE * index + RESULTS;
      for (let i = 0; i < 3; i++) {
        member.force[i] = records[at + i];
        interior.deformation[i] = trial[this.historiesAt + HISTORY_SIZE * index + i];
      }
      interior.update();
      member.deformation[STRONG_I] = records[at + 3];
      member.deformation[STRONG_J] = records[at + 4];
    });
  }

  private drawLine(index: number): void {
    const { member, spanLoad, layout } = this.elements[index];
    const { force, tangent, deformation } = member;
    const { committed, trial } = this.state;
    const { range, records } = this;
    const at = this.bounds[index];
    const history = this.historiesAt + HISTORY_SIZE * index;
    const rateFactor = this.viscosity[RATE_FACTOR];
    const lagShare = this.viscosity[RETARDATION] / (1 + this.viscosity[RETARDATION] * rateFactor);
    const first = deformation[STRONG_I] - lagShare * (rateFactor * committed[history + 1] + committed[history + 4]);
    const second = deformation[STRONG_J] - lagShare * (rateFactor * committed[history + 2] + committed[history + 5]);
    trial[at] = tangent[4];
    trial[at + 1] = tangent[5];
    trial[at + 2] = tangent[8];
    trial[at + INTERCEPTS] = force[STRONG_I] - tangent[4] * first - tangent[5] * second;
    trial[at + INTERCEPTS + 1] = force[STRONG_J] - tangent[5] * first - tangent[8] * second;
    for (let end = 0; end < 2; end++) {
      range[0] = -Infinity;
      range[1] = Infinity;
      const linear = this.springs[index]?.linearRange(STRONG_I + end, range) ?? true;
      trial[at + RANGES + 2 * end] = linear ? range[0] : Infinity;
      trial[at + RANGES + 2 * end + 1] = range[1];
      trial[at + FIXED_END + end] = ((2 * end - 1) * spanLoad[1] * layout.length ** 2) / 12;
      records[MEMBER_SIZE * index + RESULTS + 3 + end] = deformation[STRONG_I + end];
    }
    for (let i = 0; i < 3; i++) records[MEMBER_SIZE * index + RESULTS + i] = force[i];
  }

  /** Writes a member's constants, and returns the sign with which it enters the base shear. */
  private describe(index: number, { layout, freedoms }: LinearMembersInput): number {
    const { layout: member, interior, geometry } = this.elements[index];
    const equations = layout.slotsOf(member.nodes).map((slot) => freedoms.terms[slot][0]?.equation ?? freedoms.size);
    new Int32Array(this.records.buffer, this.records.byteOffset + 8 * MEMBER_SIZE * index).set([
      ...equations.map((equation) => 8 * equation),
      this.state.trial.byteOffset + 8 * this.bounds[index],
      8 * (this.historiesAt + HISTORY_SIZE * index),
    ]);
    const stiffness = interior.initialStiffness;
    const determinant = stiffness[4] ** 2 - stiffness[5] ** 2;
    const support = Number(equations[3] === freedoms.size) - Number(equations[0] === freedoms.size);
    const bending = [stiffness[4] / determinant, -stiffness[5] / determinant];
    this.records.set(
      [...member.axes[0], 1 / member.length, Number(geometry === "p-delta"), stiffness[AXIAL], ...bending, support],
      MEMBER_SIZE * index + CONSTANTS,
    );
    return support;
  }
}
