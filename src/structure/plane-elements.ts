import { SectionChain } from "../mechanics/members/fibre/section-chain.js";
import { AXIAL } from "../mechanics/members/member.js";
import type { SparseSolver } from "../numerics/solver/sparse-solver.js";
import { CHORD_CHANGE, type Element, STIFFNESS_CHANGE } from "./element.js";
import type { LinearMembersInput } from "./linear-members.js";

interface PlaneElementKernels {
  deformPlaneElements(batch: number): number;
  resistPlaneElements(batch: number): number;
}

// The records of kernels/plane-elements.ts, in doubles.
const [OWN, CHAIN, BAR] = [0, 1, 2];
const GEOMETRIES = ["linear", "p-delta", "corotational"];
const ELEMENT_SIZE = 15;
const CONSTANTS = 6;
const BASIC_SIZE = 24;
const FORCE = 3;
const TANGENT = 6;
const INITIAL = 15;

export function isPlainPlane({ layout }: Element): boolean {
  return layout.start.length === 2 && !layout.definition.offsets && layout.scalars.length === 0;
}

function kindOf({ interior, layout: { definition, releases } }: Element): number {
  if (interior instanceof SectionChain && interior.runsInKernel && releases.length === 0) return CHAIN;
  const pins = releases.filter(({ spring }) => spring === undefined);
  return definition.element === "elastic" && pins.length === 2 ? BAR : OWN;
}

/**
 * A short cut for plane members of any kind, between changes of the time step and the span loads. Kernels do the
 * geometry of them all, and the whole of a force-based fibre member or an elastic bar between pins.
 */
export class PlaneElements {
  readonly elements: Element[];
  private readonly kinds: Uint8Array;
  private readonly kernels: PlaneElementKernels;
  private readonly address: number;
  private readonly basics: Float64Array;
  private readonly listed: Int32Array;
  private readonly displacement: Float64Array;
  /** Whether the kernels made the last evaluation, so that the elements' own arrays are behind. */
  private ahead = false;

  constructor(elements: Element[], input: Omit<LinearMembersInput, "members">) {
    const { state, viscosity, displacement, resistance } = input;
    const { arena } = state;
    this.elements = elements;
    this.kinds = Uint8Array.from(elements, kindOf);
    this.kernels = arena.kernels<PlaneElementKernels>();
    this.basics = arena.doubles(BASIC_SIZE * elements.length);
    this.listed = arena.integers(elements.length);
    this.displacement = displacement;
    const records = arena.doubles(ELEMENT_SIZE * elements.length);
    for (const [index, element] of elements.entries()) {
      this.describe(index, records.subarray(ELEMENT_SIZE * index), input);
      element.catchUp = () => this.publish(index);
    }
    const limits = arena.doubles(2);
    limits.set([STIFFNESS_CHANGE, CHORD_CHANGE]);
    const arrays = [records, state.committed, state.trial, viscosity, displacement, resistance, this.listed, limits];
    this.address = arena.integersFrom([elements.length, ...arrays.map(({ byteOffset }) => byteOffset)]).byteOffset;
  }

  /** Leaves the next evaluation to the general path. */
  standAside(): void {
    this.ahead = false;
  }

  /** Adds the resistance, and forms the matrices that have fallen behind. `declined` leaves all to the general path. */
  update(solver: SparseSolver): "done" | "failed" | "declined" {
    const { elements, listed, basics, kernels, address } = this;
    const count = kernels.deformPlaneElements(address);
    if (count < 0) return "declined";
    this.ahead = true;
    for (let i = 0; i < count; i++) {
      const { member } = elements[listed[i]];
      const { deformation, force, tangent } = member;
      const at = BASIC_SIZE * listed[i];
      for (let k = 0; k < 3; k++) deformation[k] = basics[at + k];
      if (!member.update()) return "failed";
      for (let k = 0; k < 3; k++) basics[at + FORCE + k] = force[k];
      for (let k = 0; k < 9; k++) basics[at + TANGENT + k] = tangent[k];
    }
    for (let i = 0, changed = kernels.resistPlaneElements(address); i < changed; i++) {
      const element = elements[listed[i]];
      this.publish(listed[i]);
      element.formMatrix(element.member.tangent);
      solver.touch(element.connection.equations);
    }
    return "done";
  }

  /** Copies the kernels' results to where the general path would have left them. */
  publish(index: number): void {
    if (!this.ahead) return;
    const { basics } = this;
    const element = this.elements[index];
    const { force, tangent } = element.member;
    const at = BASIC_SIZE * index;
    element.locate(this.displacement);
    if (this.kinds[index] === BAR) {
      const { interior } = element;
      interior.deformation[AXIAL] = basics[at];
      interior.force[AXIAL] = basics[at + INITIAL] * basics[at];
    }
    for (let k = 0; k < 3; k++) force[k] = basics[at + FORCE + k];
    for (let k = 0; k < 9; k++) tangent[k] = basics[at + TANGENT + k];
  }

  private describe(index: number, record: Float64Array, input: Omit<LinearMembersInput, "members">): void {
    const { layout, freedoms } = input;
    const { layout: member, geometry, interior, dampingAt = 0, formedAt } = this.elements[index];
    const [cos, sin] = member.axes[0];
    new Int32Array(record.buffer, record.byteOffset).set([
      ...layout.slotsOf(member.nodes).map((slot) => 8 * freedoms.placeOf(slot)),
      this.kinds[index],
      GEOMETRIES.indexOf(geometry),
      interior instanceof SectionChain ? interior.address : 0,
      8 * dampingAt,
      8 * formedAt,
      this.basics.byteOffset + 8 * BASIC_SIZE * index,
    ]);
    const span = member.end.map((coordinate, axis) => coordinate - member.start[axis]);
    record.set([...span, member.length, cos, sin, 1 / member.length], CONSTANTS);
    this.basics.set(interior.initialStiffness, BASIC_SIZE * index + INITIAL);
  }
}
