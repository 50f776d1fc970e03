import { EndSprings } from "../mechanics/members/end-springs.js";
import { AXIAL, STRONG_I } from "../mechanics/members/member.js";
import type { State } from "../mechanics/state.js";
import { type ElementBuilder, geometryOf } from "./build-element.js";
import type { Connection } from "./connection.js";
import type { Element } from "./element.js";
import type { Freedoms } from "./freedoms.js";
import type { Layout, MemberLayout } from "./layout.js";
import { HISTORY_SIZE, LINE_SIZE, MemberLine, SPRING_ROTATIONS } from "./member-line.js";
import type { Model } from "./model.js";

interface PlaneMemberKernels {
  updatePlaneMembers(batch: number): number;
  skipPlaneMembers(batch: number): number;
  addSkippedMembers(batch: number, count: number): void;
  sumPlaneBaseShear(batch: number): void;
}

/** The records of kernels/plane-members.ts, in doubles. */
const MEMBER_SIZE = 22;
const CONSTANTS = 8;
const NET = 16;
const MOMENTS = 18;
const AXIAL_FORCE = 20;
const FACTORS_SIZE = 8;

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

function isStrut({ releases }: MemberLayout): boolean {
  return releases.length === 2 && releases.every(({ spring }) => spring === undefined);
}

/**
 * A short cut for plane elastic members. A kernel evaluates each from its `MemberLine`, and lists the few that have
 * left theirs, which get new ones.
 */
export class LinearMembers {
  readonly elements: Element[];
  /** The state before this offset changes in every step; the rest only for members that have left their line. */
  readonly dormantFrom: number;
  /** After `update`, the numbers of the members that got a new line. */
  readonly redrawn: Int32Array;
  readonly baseShear: Float64Array;
  private readonly state: State;
  private readonly kernels: PlaneMemberKernels;
  private readonly address: number;
  private readonly records: Float64Array;
  private readonly historiesAt: number;
  /** Each member's dormant state, which starts with its line, runs up to the next one's. */
  private readonly bounds: Int32Array;
  private readonly lines: MemberLine[];
  /** The members that have got a new line in this step. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;

  /** Reserves the last of the state that is committed whole. */
  constructor(input: LinearMembersInput) {
    const { state, builder, viscosity, displacement } = input;
    const { arena } = state;
    const struts = input.members.filter(({ layout }) => isStrut(layout));
    const members = [...input.members.filter(({ layout }) => !isStrut(layout)), ...struts];
    this.state = state;
    this.kernels = arena.kernels<PlaneMemberKernels>();
    this.historiesAt = state.reserve(HISTORY_SIZE * members.length);
    this.dormantFrom = state.size;
    this.bounds = new Int32Array(members.length + 1);
    this.elements = members.map(({ layout, connection }, index) => {
      this.bounds[index] = state.reserve(LINE_SIZE);
      return builder.build(layout, connection, this.historyAt(index));
    });
    this.bounds[members.length] = state.size;
    this.records = arena.doubles(MEMBER_SIZE * members.length);
    const shared = { state, viscosity, displacement, caughtUp: new Float64Array(state.size) };
    this.lines = this.elements.map((element, index) => {
      const net = this.records.subarray(MEMBER_SIZE * index + NET, MEMBER_SIZE * index + MOMENTS);
      return new MemberLine(element, { ...shared, net, lineAt: this.bounds[index], historyAt: this.historyAt(index) });
    });
    this.changed = new Int32Array(members.length);
    this.isChanged = new Uint8Array(members.length);
    this.redrawn = arena.integers(members.length);
    this.baseShear = arena.doubles(1);
    const supported = members.map((_, index) => index).filter((index) => this.describe(index, input) !== 0);
    const starts = [0, members.length - struts.length, members.length];
    this.address = arena.integersFrom([
      ...starts.map((index) => this.records.byteOffset + 8 * MEMBER_SIZE * index),
      ...[viscosity, arena.doubles(FACTORS_SIZE), this.redrawn].map((array) => array.byteOffset),
      supported.length,
      arena.integersFrom(supported).byteOffset,
      this.baseShear.byteOffset,
    ]).byteOffset;
  }

  /**
   * Adds the members' resistance. Returns how many were `redrawn`, which now have their tangent and axial force, or −1
   * if one cannot converge.
   */
  update(redrawAll: boolean): number {
    const { kernels, address, redrawn } = this;
    const count = redrawAll ? kernels.skipPlaneMembers(address) : kernels.updatePlaneMembers(address);
    if (count === 0) return 0;
    for (let i = 0; i < count; i++) {
      const index = redrawn[i];
      if (this.isChanged[index] === 0) this.changed[this.changedCount++] = index;
      this.isChanged[index] = 1;
      if (!this.lines[index].settle()) return -1;
      this.elements[index].member.force[AXIAL] = this.records[MEMBER_SIZE * index + AXIAL_FORCE];
    }
    kernels.addSkippedMembers(address, count);
    return count;
  }

  sumBaseShear(): void {
    this.kernels.sumPlaneBaseShear(this.address);
  }

  commit(): void {
    for (let i = 0; i < this.changedCount; i++) {
      const index = this.changed[i];
      this.lines[index].renewReach();
      this.state.commit(this.bounds[index], this.bounds[index + 1]);
    }
    this.sleep();
  }

  /** Forgets what changed, once the state has been committed or put back. */
  sleep(): void {
    for (let i = 0; i < this.changedCount; i++) {
      this.isChanged[this.changed[i]] = 0;
      this.lines[this.changed[i]].sleep();
    }
    this.changedCount = 0;
  }

  /** After a commit, copies the kernel's results to where the general path would have left them. */
  publish(): void {
    const { records } = this;
    const { trial } = this.state;
    for (let index = 0; index < this.elements.length; index++) {
      const { member, interior } = this.elements[index];
      const history = this.historyAt(index);
      for (let i = 0; i < 3; i++) member.deformation[i] = interior.deformation[i] = trial[history + 2 * i];
      interior.update();
      member.force[AXIAL] = records[MEMBER_SIZE * index + AXIAL_FORCE];
      for (let end = 0; end < 2; end++) {
        member.force[STRONG_I + end] = records[MEMBER_SIZE * index + MOMENTS + end];
        if (member instanceof EndSprings) member.deformation[STRONG_I + end] += trial[history + SPRING_ROTATIONS + end];
      }
    }
  }

  private historyAt(index: number): number {
    return this.historiesAt + HISTORY_SIZE * index;
  }

  /** Writes a member's constants, and returns the sign with which it enters the base shear. */
  private describe(index: number, { layout, freedoms, displacement, resistance }: LinearMembersInput): number {
    const { layout: member, interior, geometry } = this.elements[index];
    const { committed, trial } = this.state;
    const equations = layout.slotsOf(member.nodes).map((slot) => freedoms.terms[slot][0]?.equation ?? freedoms.size);
    new Int32Array(this.records.buffer, this.records.byteOffset + 8 * MEMBER_SIZE * index).set([
      ...[displacement, resistance].flatMap(({ byteOffset }) => equations.map((equation) => byteOffset + 8 * equation)),
      trial.byteOffset + 8 * this.bounds[index],
      ...[committed, trial].map(({ byteOffset }) => byteOffset + 8 * this.historyAt(index)),
      index,
    ]);
    const stiffness = interior.initialStiffness;
    const determinant = stiffness[4] ** 2 - stiffness[5] ** 2;
    const support = Number(equations[3] === freedoms.size) - Number(equations[0] === freedoms.size);
    const bending = [stiffness[4] / determinant, -stiffness[5] / determinant];
    this.records.set(
      [...member.axes[0], 1 / member.length, Number(geometry === "p-delta"), ...bending, stiffness[AXIAL], support],
      MEMBER_SIZE * index + CONSTANTS,
    );
    return support;
  }
}
