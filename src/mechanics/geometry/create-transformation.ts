import { PlaneCorotational } from "./plane-corotational.js";
import { PlaneLinear } from "./plane-linear.js";
import { RigidArms } from "./rigid-arms.js";
import { SpaceCorotational } from "./space-corotational.js";
import { SpaceLinear } from "./space-linear.js";
import type { GeometryKind, Placement, Transformation } from "./transformation.js";
import { WithScalars } from "./with-scalars.js";

export { localAxes } from "./local-axes.js";

export function createTransformation(kind: GeometryKind, placement: Placement): Transformation {
  const inner = betweenNodes(kind, placement);
  const count = placement.scalars?.length ?? 0;
  if (count === 0) return inner;
  const statics = kind === "p-delta" ? betweenNodes("linear", placement) : inner;
  return new WithScalars(inner, statics, placement.start.length === 2 ? 3 : 6, count);
}

function betweenNodes(kind: GeometryKind, placement: Placement): Transformation {
  const flexible = betweenEnds(kind, placement);
  const hasArms = placement.offsets?.some((offset) => offset.some((value) => value !== 0));
  return hasArms ? new RigidArms(kind, placement, flexible) : flexible;
}

function betweenEnds(kind: GeometryKind, placement: Placement): Transformation {
  const plane = placement.start.length === 2;
  if (kind === "corotational") return plane ? new PlaneCorotational(placement) : new SpaceCorotational(placement);
  const pDelta = kind === "p-delta";
  return plane ? new PlaneLinear(placement, pDelta) : new SpaceLinear(placement, pDelta);
}
