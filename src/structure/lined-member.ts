import { AXIAL, type Member, STRONG_I, TWIST, WEAK_I } from "../mechanics/members/member.js";
import { RATE_FACTOR, RETARDATION } from "../mechanics/members/viscous.js";
import type { ElementParts } from "./element.js";
import { BENDING_SIZE, LINE_SIZE, type Lines, MemberLine } from "./member-line.js";

interface LinedKernel {
  updateLinedMember(member: number, deformation: number, force: number, tangent: number, space: boolean): number;
}

/** The `LinedMember` of kernels/member-lines.ts, in doubles. */
const RECORD_SIZE = 12;

/** Copies a kernel's history to a general member and its interior. */
export function publishDeformations(member: Member, interior: Member, trial: Float64Array, historyAt: number): void {
  const size = interior.force.length;
  for (let i = 0; i < size; i++) member.deformation[i] = interior.deformation[i] = trial[historyAt + 2 * i];
  interior.update();
  if (member.deformation === interior.deformation) return;
  for (let i = STRONG_I; i < Math.min(size, TWIST); i++) {
    member.deformation[i] += trial[historyAt + 2 * size + i - STRONG_I];
  }
}

/** An elastic member with its damping and end springs, under any geometry: a kernel evaluates it from its lines. */
export class LinedMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly hingeRotations: Member["hingeRotations"];
  readonly stiffnessUnder: Member["stiffnessUnder"];
  /** Of its record, for kernels that evaluate it themselves. */
  readonly address: number;
  private readonly general: Member;
  private readonly interior: Member;
  private readonly planes: MemberLine[];
  private readonly kernel: LinedKernel;
  private readonly trial: Float64Array;
  private readonly viscosity: Float64Array;
  private readonly historyAt: number;
  /** The slot of the damping for which the lines were drawn. */
  private readonly dampedAt: number;
  private readonly arraysAddress: number;

  constructor(parts: ElementParts, lines: Lines, historyAt: number) {
    const { member, interior, layout } = parts;
    const { state, viscosity } = lines;
    const size = member.force.length;
    const arrays = state.arena.doubles(12 + size * size);
    this.deformation = arrays.subarray(0, size);
    this.force = arrays.subarray(6, 6 + size);
    this.tangent = arrays.subarray(12);
    this.arraysAddress = arrays.byteOffset;
    this.initialStiffness = member.initialStiffness;
    this.hingeRotations = member.hingeRotations?.bind(member);
    this.stiffnessUnder = member.stiffnessUnder?.bind(member);
    this.general = member;
    this.interior = interior;
    this.kernel = state.arena.kernels<LinedKernel>();
    this.trial = state.trial;
    this.viscosity = viscosity;
    this.historyAt = historyAt;
    this.dampedAt = state.reserve(1);

    const record = state.arena.doubles(RECORD_SIZE + BENDING_SIZE);
    this.address = record.byteOffset;
    const twists = Number(!layout.releases.some(({ place }) => place === TWIST));
    const stiffness = interior.initialStiffness;
    record.set([stiffness[AXIAL], stiffness[7 * TWIST] ?? 0, twists], BENDING_SIZE);
    new Int32Array(record.buffer, record.byteOffset)[2 * (BENDING_SIZE + 3)] = viscosity.byteOffset;
    this.planes = (size === 3 ? [STRONG_I] : [STRONG_I, WEAK_I]).map((place, plane) => {
      const lineAt = state.reserve(LINE_SIZE);
      const places = { place, record: record.subarray(plane * RECORD_SIZE), lineAt, dormantTo: lineAt, historyAt };
      return new MemberLine(parts, lines, { ...places, search: () => this.search() });
    });
  }

  update(): boolean {
    const { planes, trial, viscosity } = this;
    const left = this.evaluate();
    const damped = 1 + viscosity[RETARDATION] * viscosity[RATE_FACTOR];
    let redrawn = false;
    for (let plane = 0; plane < planes.length; plane++) {
      if ((left & (1 << plane)) === 0 && trial[this.dampedAt] === damped && planes[plane].carriesLoad()) continue;
      if (!planes[plane].settle()) return false;
      redrawn = true;
    }
    trial[this.dampedAt] = damped;
    if (redrawn) this.evaluate();
    return true;
  }

  publish(): void {
    publishDeformations(this.general, this.interior, this.trial, this.historyAt);
  }

  private evaluate(): number {
    const at = this.arraysAddress;
    return this.kernel.updateLinedMember(this.address, at, at + 48, at + 96, this.planes.length === 2);
  }

  private search(): boolean {
    for (const plane of this.planes) plane.handOver();
    this.general.deformation.set(this.deformation);
    const balanced = this.general.update();
    for (const plane of this.planes) plane.draw();
    return balanced;
  }
}
