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
const MEMBER_SIZE = 16;
const CONSTANTS = 4;
const MOMENTS = 12;
const AXIAL_FORCE = 14;
const HISTORY_SIZE = 8;
const SPRING_ROTATIONS = 6;
const LINE_SIZE = 16;
/** Each of these is a pair, for the two ends. The four from REACH on are those of `EndSprings.straightReach`. */
const NEAR = 0;
const FAR = 2;
const INTERCEPT = 4;
const FIXED_END = 6;
const REACH = 8;
const DIRECTION = 12;
const LIMIT = 14;
const ENDLESS_REACH = Float64Array.of(-Infinity, Infinity, 0, Infinity);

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
  private readonly caughtUp: Float64Array;
  private readonly turns = new Float64Array(6);
  private readonly reach = new Float64Array(4);
  private readonly net = new Float64Array(2);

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
    this.caughtUp = new Float64Array(state.size);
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
      const { committed, trial } = this.state;
      const line = this.bounds[index];
      trial[line + LIMIT] = -Infinity;
      for (let end = 0; end < 2; end++) {
        this.turns[2 * (STRONG_I + end)] = committed[line + DIRECTION + end];
        this.turns[2 * (STRONG_I + end) + 1] =
          committed[this.historiesAt + HISTORY_SIZE * index + SPRING_ROTATIONS + end];
      }
      this.springs[index]?.catchUp(this.turns, this.caughtUp);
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
    for (let index = 0; index < this.elements.length; index++) {
      const { member, interior } = this.elements[index];
      const history = this.historiesAt + HISTORY_SIZE * index;
      for (let i = 0; i < 3; i++) member.deformation[i] = interior.deformation[i] = trial[history + 2 * i];
      interior.update();
      member.force[AXIAL] = records[MEMBER_SIZE * index + AXIAL_FORCE];
      for (let end = 0; end < 2; end++) {
        member.force[STRONG_I + end] = records[MEMBER_SIZE * index + MOMENTS + end];
        if (this.springs[index]) member.deformation[STRONG_I + end] += trial[history + SPRING_ROTATIONS + end];
      }
    }
  }

  private drawLine(index: number): void {
    const { member, interior, spanLoad, layout } = this.elements[index];
    const { force, tangent, deformation } = member;
    const { committed, trial } = this.state;
    const { reach, net, records } = this;
    const history = this.historiesAt + HISTORY_SIZE * index;
    const rateFactor = this.viscosity[RATE_FACTOR];
    const lagShare = this.viscosity[RETARDATION] / (1 + this.viscosity[RETARDATION] * rateFactor);
    for (let end = 0; end < 2; end++) {
      const last = history + 2 * (STRONG_I + end);
      net[end] = deformation[STRONG_I + end] - lagShare * (rateFactor * committed[last] + committed[last + 1]);
    }
    for (let end = 0; end < 2; end++) {
      const place = STRONG_I + end;
      const at = this.bounds[index] + end;
      trial[at + NEAR] = tangent[4 * place];
      trial[at + FAR] = tangent[3 * place + STRONG_J - end];
      trial[at + INTERCEPT] = force[place] - trial[at + NEAR] * net[end] - trial[at + FAR] * net[1 - end];
      trial[at + FIXED_END] = ((2 * end - 1) * spanLoad[1] * layout.length * layout.length) / 12;
      const springs = this.springs[index];
      springs?.straightReach(place, reach);
      for (let i = 0; i < 4; i++) trial[at + REACH + 2 * i] = springs ? reach[i] : ENDLESS_REACH[i];
      trial[history + SPRING_ROTATIONS + end] = deformation[place] - interior.deformation[place];
      records[MEMBER_SIZE * index + MOMENTS + end] = force[place];
    }
    records[MEMBER_SIZE * index + AXIAL_FORCE] = force[AXIAL];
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
      [...member.axes[0], 1 / member.length, Number(geometry === "p-delta"), ...bending, stiffness[AXIAL], support],
      MEMBER_SIZE * index + CONSTANTS,
    );
    return support;
  }
}
