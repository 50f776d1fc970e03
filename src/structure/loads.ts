import { dot } from "../numerics/dense.js";
import type { Layout, MemberLayout } from "./layout.js";
import type { LoadCase } from "./model.js";

const PLANE_FORCES = ["fx", "fy", "mz"] as const;
const SPACE_FORCES = ["fx", "fy", "fz", "mx", "my", "mz"] as const;

export interface Load {
  /** By `Layout.slot`, with each span load's total shared between its member's nodes. */
  nodal: Float64Array;
  /** By member number: the load per length in local axes. */
  spans: Map<number, number[]>;
}

export function placeLoad({ nodes = {}, members = {}, notional }: LoadCase, layout: Layout): Load {
  const nodal = new Float64Array(layout.slotCount);
  for (const [name, load] of Object.entries(nodes)) {
    (layout.dimension === 2 ? PLANE_FORCES : SPACE_FORCES).forEach((force, index) => {
      nodal[layout.slot(layout.node(name), index)] += load[force] ?? 0;
    });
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
