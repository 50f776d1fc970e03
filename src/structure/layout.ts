import { flexibleLength, localAxes } from "../mechanics/geometry/local-axes.js";
import type { Placement } from "../mechanics/geometry/transformation.js";
import { STRONG_I, STRONG_J, TWIST, WEAK_I, WEAK_J } from "../mechanics/members/member.js";
import type { Freedom, MemberDefinition, Model } from "./model.js";

const PLANE_FREEDOMS: readonly Freedom[] = ["ux", "uy", "rz"];
const SPACE_FREEDOMS: readonly Freedom[] = ["ux", "uy", "uz", "rx", "ry", "rz"];
/** A member within this angle of the vertical is a column, for the default direction of its web. */
const VERTICAL_TOLERANCE = 1e-6;

/** A basic freedom with a pin, or with the named spring. */
export interface Release {
  place: number;
  spring?: string;
}

export interface MemberLayout extends Omit<Placement, "state"> {
  name: string;
  definition: MemberDefinition;
  nodes: [number, number];
  length: number;
  /** Local x, y and in space z, in global coordinates. */
  axes: number[][];
  releases: Release[];
}

/** A model's nodes and members, numbered and put in place. */
export class Layout {
  readonly dimension: 2 | 3;
  /** The index of the vertical axis. */
  readonly up: number;
  /** Those of each node: first the translations, then the rotations. */
  readonly freedoms: readonly Freedom[];
  readonly nodeNames: string[];
  /** Out of plumb, where the model asks for it. */
  readonly points: number[][];
  readonly members: MemberLayout[];
  private readonly nodeNumbers: Map<string, number>;

  constructor(model: Model) {
    const plumb = Object.values(model.nodes);
    this.dimension = plumb[0]?.length === 3 ? 3 : 2;
    this.up = this.dimension - 1;
    this.freedoms = this.dimension === 2 ? PLANE_FREEDOMS : SPACE_FREEDOMS;
    this.nodeNames = Object.keys(model.nodes);
    this.nodeNumbers = new Map(this.nodeNames.map((name, node) => [name, node]));
    const base = plumb.reduce((lowest, point) => Math.min(lowest, point[this.up]), Infinity);
    const lean = [model.outOfPlumb?.x ?? 0, model.outOfPlumb?.y ?? 0];
    this.points = plumb.map((point) =>
      point.map((value, axis) => (axis === this.up ? value : value + lean[axis] * (point[this.up] - base))),
    );
    this.members = Object.entries(model.members).map(([name, definition]) => this.place(name, definition, plumb));
  }

  node(name: string): number {
    const node = this.nodeNumbers.get(name);
    if (node === undefined) throw new RangeError(`the model has no node "${name}"`);
    return node;
  }

  /** The place of one of a node's freedoms in a vector over all nodes. */
  slot(node: number, freedom: number): number {
    return node * this.freedoms.length + freedom;
  }

  slotsOf(nodes: readonly number[]): number[] {
    return nodes.flatMap((node) => this.freedoms.map((_, freedom) => this.slot(node, freedom)));
  }

  get slotCount(): number {
    return this.points.length * this.freedoms.length;
  }

  private place(name: string, definition: MemberDefinition, plumb: number[][]): MemberLayout {
    const nodes: [number, number] = [this.node(definition.nodes[0]), this.node(definition.nodes[1])];
    const [first, second] = nodes.map((node) => this.points[node]);
    const web = this.dimension === 3 ? (definition.web ?? defaultWeb(plumb[nodes[0]], plumb[nodes[1]])) : undefined;
    const [along] = localAxes({ start: first, end: second, web });
    const arm = (offset: number | number[] = 0, sign = 1): number[] =>
      typeof offset === "number" ? along.map((cosine) => sign * offset * cosine) : offset;
    const offsets = [arm(definition.offsets?.[0]), arm(definition.offsets?.[1], -1)] as const;
    const line = {
      start: first.map((value, axis) => value + offsets[0][axis]),
      end: second.map((value, axis) => value + offsets[1][axis]),
      web,
    };
    const releases = releasesOf(definition, this.dimension);
    return { ...line, name, definition, nodes, offsets, releases, length: flexibleLength(line), axes: localAxes(line) };
  }
}

function defaultWeb(start: number[], end: number[]): number[] {
  const [dx, dy, dz] = end.map((value, axis) => value - start[axis]);
  return Math.hypot(dx, dy) <= VERTICAL_TOLERANCE * Math.abs(dz) ? [1, 0, 0] : [0, 0, 1];
}

/** In space a pin frees both axes unless `weakEnds` says otherwise, and a member between two such pins can spin. */
function releasesOf({ ends = ["rigid", "rigid"], weakEnds }: MemberDefinition, dimension: 2 | 3): Release[] {
  const weak = weakEnds ?? ends.map((end) => (end === "pin" ? "pin" : "rigid"));
  const bending = dimension === 2 ? ends : [...ends, ...weak];
  const releases = bending.flatMap((end, i): Release[] => {
    const place = [STRONG_I, STRONG_J, WEAK_I, WEAK_J][i];
    return end === "rigid" ? [] : [end === "pin" ? { place } : { place, spring: end }];
  });
  return dimension === 3 && bending.every((end) => end === "pin") ? [...releases, { place: TWIST }] : releases;
}
