import { rigidities } from "../../sections/section.js";
import type { State } from "../../state.js";
import { capacityOf, createSurface } from "../../surfaces/create-surface.js";
import { Hinge, type HingeOptions } from "../../surfaces/hinge.js";
import { PlasticReturn } from "../../surfaces/plastic-return.js";
import type { Member, MemberContext } from "../member.js";
import { type HingedDefinition, settingsOf } from "./definition.js";
import { ElasticReach } from "./elastic-reach.js";
import { createCore, TangentModulusCore } from "./interior.js";
import { KinkedCore } from "./kinked-core.js";
import { SpanHinge, Station } from "./span.js";

/** The hinges at the start, at the end and in the span, with `strength` times the capacity. */
function hingeOptions(definition: HingedDefinition, context: MemberContext, strength: number): HingeOptions[] {
  const { length, dimension, section, materials } = context;
  const settings = settingsOf(definition, context);
  const { EA, EI, EIweak, GJ } = rigidities(section, materials);
  // Two hinges in series with the member leave it the share `hardening` of its stiffness.
  const ratio = definition.hardening ?? 0;
  const hardening = [2 * EA, 6 * EI, 6 * EIweak, 2 * GJ].map((rigidity) => (ratio * rigidity) / ((1 - ratio) * length));
  return [...(definition.endCapacity ?? [{}, {}]), {}].map((own) => {
    const capacity = { ...definition.capacity, ...own };
    const whole = createSurface(
      { ...definition, surface: settings.surface, capacity },
      { dimension, section, materials },
    );
    const surface = whole.scaled(strength);
    const { softening, flow } = settings;
    if (softening === undefined || softening.firstYield >= 1) return { surface, flow, hardening };
    const compliance = (surface.scale[1] ** 2 * length) / (softening.stiffness * EI);
    return { surface, flow, hardening, softening: { ...softening, compliance } };
  });
}

/** An elastic interior between rigid-plastic hinges, which yield under axial force and bending about both axes. */
export class HingedMember implements Member {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly initialStiffness: Float64Array;
  readonly hingedInside = true;
  readonly stiffnessUnder: Member["stiffnessUnder"];
  readonly reach: ElasticReach;

  private readonly core: Member;
  private readonly softened?: TangentModulusCore;
  private readonly stations: Station[];
  private readonly span?: SpanHinge;
  private readonly kinked?: KinkedCore;
  private readonly plasticity: PlasticReturn;
  private readonly released: boolean;
  private readonly context: MemberContext;
  private readonly state: State;
  private readonly at: number;

  constructor(definition: HingedDefinition, context: MemberContext, strength = 1) {
    const { spanHinge = true } = definition;
    const rule = settingsOf(definition, context).tangentModulus;
    if (rule !== "none") {
      const squashLoad = strength * capacityOf(definition, context).compression;
      this.softened = new TangentModulusCore(definition, context, rule, squashLoad);
    }
    this.core = this.softened?.core ?? createCore(definition, context);
    const straight = this.softened ?? this.core;
    if (spanHinge !== false && definition.interior !== "first-order") {
      this.kinked = new KinkedCore(straight, definition, context);
    }
    const body = this.kinked ?? straight;
    const hinges = hingeOptions(definition, context, strength)
      .slice(0, spanHinge === false ? 2 : 3)
      .map((options) => new Hinge(body.force.length, options));
    this.stations = [new Station(hinges[0], 0, context), new Station(hinges[1], 1, context)];
    if (spanHinge !== false) {
      const place = spanHinge === true ? undefined : spanHinge;
      const bowed = Boolean(definition.bow || definition.bowWeak);
      this.span = new SpanHinge(hinges[2], { place, bowed, kinked: this.kinked }, context);
      this.stations.push(this.span.station);
    }
    this.plasticity = new PlasticReturn(body, hinges);
    this.released = [definition.ends ?? [], definition.weakEnds ?? []].flat().some((end) => end !== "rigid");
    this.context = context;
    this.state = context.state;
    this.at = this.state.reserve(this.plasticity.stateSize);
    this.initialStiffness = this.core.initialStiffness;
    this.stiffnessUnder = this.core.stiffnessUnder?.bind(this.core);
    this.deformation = new Float64Array(this.core.force.length);
    this.force = new Float64Array(this.core.force.length);
    this.tangent = this.initialStiffness.slice();
    this.reach = new ElasticReach(this, hinges, context.length, context.state);
  }

  update(): boolean {
    const { plasticity, softened, span, stations, deformation, force, tangent } = this;
    if (softened !== undefined) {
      if (!softened.prepare()) return false;
      if (this.kinked !== undefined) this.kinked.modulus = softened.modulus;
    }
    stations[0].applyLoad();
    stations[1].applyLoad();
    span?.prepare();
    const size = force.length;
    const width = plasticity.force.length;
    for (let i = 0; i < size; i++) plasticity.deformation[i] = deformation[i];
    if (!plasticity.update(this.state, this.at)) return false;
    // Between pins, a kink unloads through the axial force, and without that term their iteration goes the wrong way.
    if (this.released && span?.station.hinge.momentFlow && plasticity.flows(2)) plasticity.condense(true);
    for (let i = 0; i < size; i++) {
      force[i] = plasticity.force[i];
      for (let j = 0; j < size; j++) tangent[i * size + j] = plasticity.tangent[i * width + j];
    }
    softened?.store();
    span?.store(plasticity.force);
    this.reach.store(!plasticity.yielding && (softened?.modulus ?? 1) === 1);
    return true;
  }

  /** After an update: `tangent` with the unsymmetric terms of moment flow, which the solver is better without. */
  exactTangent(): number[] {
    const { plasticity, force } = this;
    if (plasticity.yielding) plasticity.condense(true);
    const width = plasticity.force.length;
    return Array.from(force).flatMap((_, i) => [...plasticity.tangent.subarray(i * width, i * width + force.length)]);
  }

  spanMoments(moments: Float64Array): void {
    const { core, force, span, plasticity } = this;
    const { length, spanLoad, dimension } = this.context;
    const size = force.length;
    moments[1] = 0;
    let intact = this.softened === undefined;
    for (let k = size; k < plasticity.force.length; k++) if (this.state.trial[this.at + k] !== 0) intact = false;
    if (intact && core.spanMoments) {
      core.spanMoments(moments);
      return;
    }
    // The parabola through the end moments and the moment at the span's hinge; with a kink, that hinge itself.
    for (let plane = 0; plane < dimension - 1; plane++) {
      const start = -force[2 * plane + 1];
      const rise = force[2 * plane + 2] - start;
      const byLoad = 0.5 * length * length * (plane === 0 ? -spanLoad[1] : spanLoad[2]);
      const place = span === undefined ? 0.5 : span.station.place;
      const secondOrder = this.kinked === undefined ? 0 : -plasticity.force[size + plane];
      const height = byLoad + secondOrder / (place * (1 - place));
      const sharp = this.kinked !== undefined && this.state.trial[this.at + size + plane] !== 0;
      const at = sharp ? place : Math.min(Math.max(0.5 + (0.5 * rise) / height || 0, 0), 1);
      const inside = start + at * (rise + height * (1 - at));
      moments[plane] = Math.max(Math.abs(start), Math.abs(start + rise), Math.abs(inside));
    }
  }

  /** At the ends they have the signs of the basic rotations; in the span, sagging is positive. */
  hingeRotations(rotations: Float64Array): void {
    const { stations, plasticity } = this;
    for (let i = 0; i < rotations.length; i++) rotations[i] = 0;
    for (let h = 0; h < stations.length; h++) {
      const { scale } = stations[h].hinge.surface;
      for (let axis = 1; axis < this.context.dimension; axis++) {
        const rotation = this.state.trial[this.at + plasticity.slotOf(h) + axis] / scale[axis];
        rotations[3 * (axis - 1) + h] = h === 0 ? 0 - rotation : rotation;
      }
    }
  }
}
