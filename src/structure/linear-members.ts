import { AXIAL, STRONG_I } from "../mechanics/members/member.js";
import { RATE_FACTOR, RETARDATION } from "../mechanics/members/viscous.js";
import type { State } from "../mechanics/state.js";
import { type ElementBuilder, geometryOf, hasLines } from "./build-element.js";
import type { Connection } from "./connection.js";
import type { Element } from "./element.js";
import type { Freedoms } from "./freedoms.js";
import type { Layout, MemberLayout } from "./layout.js";
import { publishDeformations } from "./lined-member.js";
import { BENDING_SIZE, historySize, LINE_SIZE, MemberLine, MOMENTS } from "./member-line.js";
import type { Model } from "./model.js";

interface PlaneMemberKernels {
  updatePlaneMembers(batch: number, guessing: boolean): number;
  skipPlaneMembers(batch: number): number;
  addSkippedMembers(batch: number, count: number): void;
  sumPlaneBaseShear(batch: number): void;
}

/** The records of kernels/plane-members.ts, in doubles. */
const MEMBER_SIZE = 24;
const CONSTANTS = 14;
const AXIAL_FORCE = 21;
const HISTORY_SIZE = historySize(3);
/** By cosine and sine: the nodal freedoms that play the parts of those of a member along x. */
const ALONG_AXES: Record<string, number[] | undefined> = {
  "1,0": [0, 1, 2, 3, 4, 5],
  "-1,0": [3, 4, 2, 0, 1, 5],
  "0,1": [1, 3, 2, 4, 0, 5],
  "0,-1": [4, 0, 2, 1, 3, 5],
};

export function isPiecewiseLinear(member: MemberLayout, model: Model): boolean {
  const { definition, start } = member;
  return (
    start.length === 2 && hasLines(member, model) && !definition.offsets && geometryOf(member, model) !== "corotational"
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
  private readonly viscosity: Float64Array;
  private readonly lines: MemberLine[] = [];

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
    this.viscosity = viscosity;
    this.records = arena.doubles(MEMBER_SIZE * members.length);
    this.elements = members.map(({ layout, connection }, index) => {
      const [lineAt, historyAt] = [state.reserve(LINE_SIZE), this.historyAt(index)];
      const element = builder.build(layout, connection, historyAt);
      const search = (): boolean => {
        line.handOver();
        const balanced = element.locate(displacement) && element.member.update();
        line.draw();
        return balanced;
      };
      const record = this.records.subarray(MEMBER_SIZE * index);
      const places = { place: STRONG_I, record, lineAt, dormantTo: state.size, historyAt, search };
      const line = new MemberLine(element, builder.lines, places);
      this.lines.push(line);
      return element;
    });
    this.redrawn = arena.integers(members.length);
    this.baseShear = arena.doubles(1);
    const supported = members.map((_, index) => index).filter((index) => this.describe(index, input) !== 0);
    const starts = [0, members.length - struts.length, members.length];
    this.address = arena.integersFrom([
      ...starts.map((index) => this.records.byteOffset + 8 * MEMBER_SIZE * index),
      ...[viscosity, this.redrawn].map((array) => array.byteOffset),
      supported.length,
      arena.integersFrom(supported).byteOffset,
      this.baseShear.byteOffset,
      input.resistance.byteOffset,
      input.resistance.length,
    ]).byteOffset;
  }

  /**
   * Sets the frame's resistance to that of these members, if any. Returns how many were `redrawn`, which now have their
   * tangent and axial force, or −1 if one cannot converge.
   */
  update(redrawAll: boolean, guessing: boolean): number {
    const { kernels, address, redrawn } = this;
    const count = redrawAll ? kernels.skipPlaneMembers(address) : kernels.updatePlaneMembers(address, guessing);
    if (count === 0) return 0;
    const damped = 1 + this.viscosity[RETARDATION] * this.viscosity[RATE_FACTOR];
    for (let i = 0; i < count; i++) {
      const index = redrawn[i];
      if (!this.lines[index].settle()) return -1;
      const { member, interior } = this.elements[index];
      this.lines[index].writeTangent(member.tangent);
      member.tangent[AXIAL] = damped * interior.initialStiffness[AXIAL];
      member.force[AXIAL] = this.records[MEMBER_SIZE * index + AXIAL_FORCE];
    }
    kernels.addSkippedMembers(address, count);
    return count;
  }

  sumBaseShear(): void {
    this.kernels.sumPlaneBaseShear(this.address);
  }

  /** After a commit, copies the kernel's results to where the general path would have left them. */
  publish(): void {
    const { records } = this;
    const { trial } = this.state;
    for (let index = 0; index < this.elements.length; index++) {
      const { member, interior } = this.elements[index];
      publishDeformations(member, interior, trial, this.historyAt(index));
      member.force[AXIAL] = records[MEMBER_SIZE * index + AXIAL_FORCE];
      for (let end = 0; end < 2; end++) member.force[STRONG_I + end] = records[MEMBER_SIZE * index + MOMENTS + end];
    }
  }

  private historyAt(index: number): number {
    return this.historiesAt + HISTORY_SIZE * index;
  }

  /** Writes a member's constants, and returns the sign with which it enters the base shear. */
  private describe(index: number, { layout, freedoms, displacement, resistance }: LinearMembersInput): number {
    const { layout: member, interior, geometry } = this.elements[index];
    const places = layout.slotsOf(member.nodes).map((slot) => freedoms.placeOf(slot));
    const [cos, sin] = member.axes[0];
    const arranged = ALONG_AXES[`${cos},${sin}`];
    const equations = arranged?.map((freedom) => places[freedom]) ?? places;
    const record = this.records.subarray(MEMBER_SIZE * index);
    const integers = new Int32Array(record.buffer, record.byteOffset);
    integers[3] = index;
    integers.set(
      [displacement, resistance].flatMap(({ byteOffset }) => equations.map((equation) => byteOffset + 8 * equation)),
      2 * BENDING_SIZE,
    );
    const support = Number(places[3] === freedoms.size) - Number(places[0] === freedoms.size);
    const constants = [1 / member.length, Number(geometry === "p-delta"), interior.initialStiffness[AXIAL]];
    record.set([...(arranged ? [1, 0] : [cos, sin]), ...constants, support * cos, -support * sin], CONSTANTS);
    return support;
  }
}
