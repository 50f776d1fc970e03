import { dot } from "../numerics/dense.js";
import type { Layout, MemberLayout } from "./layout.js";
import { type LoadCase, ModelError, type NodalLoad } from "./model.js";

const PLANE_FORCES = ["fx", "fy", "mz"] as const;
const SPACE_FORCES = ["fx", "fy", "fz", "mx", "my", "mz"] as const;

export interface Load {
  /** By `Layout.slot`, with each span load's total shared between its member's nodes. */
  nodal: Float64Array;
  /** By member number: the load per length in local axes. */
  spans: Map<number, number[]>;
}

/** `name` is the load's in the model, for messages. */
export function placeLoad({ nodes = {}, members = {}, notional }: LoadCase, layout: Layout, name = ""): Load {
  const nodal = new Float64Array(layout.slotCount);
  for (const [node, load] of Object.entries(nodes)) {
    (layout.dimension === 2 ? PLANE_FORCES : SPACE_FORCES).forEach((force, index) => {
      nodal[layout.slot(layout.node(node), index)] += load[force] ?? 0;
    });
    for (const { key, scalar, force } of scalarLoads(load)) {
      const slot = layout.find(node, scalar);
      if (typeof slot === "number") nodal[slot] += force;
      else throw new ModelError([{ path: ["loads", name, "nodes", node, key], message: slot.problem }]);
    }
  }
  const spans = new Map<number, number[]>();
  layout.members.forEach((member, number) => {
    if (!Object.hasOwn(members, member.name)) return;
    const { wx = 0, wy = 0, wz = 0 } = members[member.name];
    const perLength = [wx, wy, wz].slice(0, layout.dimension);
    shareBetweenNodes(perLength, member, layout, nodal);
    spans.set(
      number,
      member.axes.map((axis) => dot(axis, perLength)),
    );
  });
  [notional?.x, notional?.y].slice(0, layout.up).forEach((share = 0, axis) => {
    layout.points.forEach((_, node) => {
      nodal[layout.slot(node, axis)] -= share * nodal[layout.slot(node, layout.up)];
    });
  });
  return { nodal, spans };
}

function scalarLoads({ fslip, fuplift, bimoment }: NodalLoad): { key: string; scalar: string; force: number }[] {
  const slips = [fslip].flat();
  return [
    ...slips.map((force, part) => ({ key: "fslip", scalar: slips.length > 1 ? `slip${part + 1}` : "slip", force })),
    { key: "fuplift", scalar: "uplift", force: fuplift },
    { key: "bimoment", scalar: "warp", force: bimoment },
  ].flatMap(({ force, ...place }) => (force ? [{ ...place, force }] : []));
}

/** Half of the span's load acts at the tip of each rigid arm, and the load on an arm's own length at its middle. */
function shareBetweenNodes(perLength: number[], member: MemberLayout, layout: Layout, nodal: Float64Array): void {
  const [wx, wy, wz = 0] = perLength;
  member.nodes.forEach((node, end) => {
    const arm = member.offsets?.[end] ?? [0, 0, 0];
    const [x, y, z = 0] = arm;
    const onArm = Math.max(0, (1 - 2 * end) * dot(member.axes[0], arm));
    const moments = [y * wz - z * wy, z * wx - x * wz, x * wy - y * wx].slice(layout.dimension === 2 ? 2 : 0);
    const resultant = [
      ...perLength.map((w) => w * (member.length / 2 + onArm)),
      ...moments.map((moment) => (moment * (member.length + onArm)) / 2),
    ];
    resultant.forEach((value, index) => {
      nodal[layout.slot(node, index)] += value;
    });
  });
}
