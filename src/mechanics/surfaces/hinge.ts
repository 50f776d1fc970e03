import type { State } from "../state.js";
import { Softening, type SofteningLaw } from "./softening.js";
import type { Surface } from "./surface.js";

export interface HingeOptions {
  surface: Surface;
  /** `moment` drops the axial part of the flow, except at the squash load. */
  flow: "normal" | "moment";
  /** Kinematic moduli: back force per plastic deformation, for each of the surface's axes. */
  hardening?: number[];
  softening?: SofteningLaw;
}

/** A hinge yields once its gauge is this far beyond its level. */
const ELASTIC_MARGIN = 1e-10;
/** A tip is cut off flat this far from its end, which leaves it a direction of bending. */
const TIP = 1e-6;
/** Moment flow dwells at the squash load, on what is left of the surface there, and needs more of it. */
const MOMENT_FLOW_TIP = 1e-4;

/**
 * A place that yields. Its forces are `rows`·(the body's forces) + `offset` − back forces, all over the surface's
 * scale, and its plastic deformations are their work conjugates. `load` and `yields` are the elastic path.
 */
export class Hinge {
  readonly surface: Surface;
  readonly size: number;
  readonly momentFlow: boolean;
  readonly softening?: Softening;
  readonly hardening: Float64Array;
  /** The gauge of a unit tension, and of a unit compression, against the flat ends; 0 where there are none. */
  readonly caps: Float64Array;

  /** The owner writes these three. */
  readonly rows: Float64Array;
  readonly offset: Float64Array;
  enabled = true;

  readonly force: Float64Array;
  /** The plastic deformation of this step. */
  readonly increment: Float64Array;
  /** The gauge from which this step's yielding starts, and its derivative by the axial force. Set by `findStart`. */
  start = 1;
  startByAxial = 0;
  /** An upper bound of the gauge. Set by `yields`. */
  bound = 0;

  /** Its committed plastic deformations and forces. Set by `recall`. */
  private readonly plastic: Float64Array;
  private readonly lastForce: Float64Array;

  constructor(bodySize: number, { surface, flow, hardening, softening }: HingeOptions) {
    const { size, scale } = surface;
    this.surface = surface;
    this.size = size;
    this.momentFlow = flow === "moment";
    this.softening = softening && new Softening(softening);
    this.hardening = scale.map((unit, i) => (hardening?.[i] ?? 0) / unit ** 2);
    const capped = this.momentFlow || surface.curve?.pointed;
    const tip = this.momentFlow ? MOMENT_FLOW_TIP : TIP;
    this.caps = surface.axisGauges.slice(0, 2).map((gauge) => (capped ? gauge / (1 - tip) : 0));
    this.rows = new Float64Array(size * bodySize);
    this.offset = new Float64Array(size);
    this.force = new Float64Array(size);
    this.increment = new Float64Array(size);
    this.plastic = new Float64Array(size);
    this.lastForce = new Float64Array(size);
  }

  /** Starts a step from the 2·size slots at `at`. */
  recall({ committed }: State, at: number): void {
    const { size } = this;
    for (let i = 0; i < size; i++) {
      this.plastic[i] = committed[at + i];
      this.lastForce[i] = committed[at + size + i];
      this.increment[i] = 0;
    }
  }

  load(bodyForce: Float64Array): void {
    const { size, rows } = this;
    const width = bodyForce.length;
    for (let i = 0; i < size; i++) {
      let sum = this.offset[i] - this.hardening[i] * (this.plastic[i] + this.increment[i]);
      for (let j = 0; j < width; j++) sum += rows[i * width + j] * bodyForce[j];
      this.force[i] = sum;
    }
  }

  yields(): boolean {
    if (!this.enabled) return false;
    const { surface, force, size, softening } = this;
    const { axisGauges, point } = surface;
    const firstYield = softening === undefined ? 1 : softening.firstYield;
    // The diamond through the surface's points on the axes lies inside it.
    let bound = 0;
    for (let i = 0; i < size; i++) bound += force[i] * (force[i] < 0 ? -axisGauges[2 * i + 1] : axisGauges[2 * i]);
    this.bound = bound;
    if (bound < firstYield * (1 - MOMENT_FLOW_TIP)) return false;

    this.findStart();
    const level = Math.min(Math.max(this.start, firstYield), 1) + ELASTIC_MARGIN;
    const cap = Math.max(force[0] * this.caps[0], -force[0] * this.caps[1]);
    if (cap > (this.momentFlow ? 1 + ELASTIC_MARGIN : level)) return true;
    for (let i = 0; i < size; i++) point[i] = force[i];
    surface.measure();
    this.bound = Math.max(surface.gauge, cap);
    return surface.gauge > level;
  }

  /** With moment flow only a growing moment softens a hinge, so the start is taken at the present axial force. */
  findStart(): void {
    if (this.softening === undefined) return;
    const { surface, size, momentFlow } = this;
    const { point } = surface;
    for (let i = 0; i < size; i++) point[i] = this.lastForce[i];
    if (momentFlow) point[0] = this.force[0];
    surface.measure();
    const cap = momentFlow ? 0 : Math.max(point[0] * this.caps[0], -point[0] * this.caps[1]);
    this.start = Math.max(surface.gauge, cap);
    this.startByAxial = momentFlow ? surface.normal[0] : 0;
  }

  store({ trial }: State, at: number): void {
    const { size } = this;
    for (let i = 0; i < size; i++) {
      trial[at + i] = this.plastic[i] + this.increment[i];
      trial[at + size + i] = this.force[i];
    }
  }
}
