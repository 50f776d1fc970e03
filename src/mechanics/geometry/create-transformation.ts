import { PlaneCorotational } from "./plane-corotational.js";
import { PlaneLinear } from "./plane-linear.js";
import { RigidArms } from "./rigid-arms.js";
import { SpaceCorotational } from "./space-corotational.js";
import { SpaceLinear } from "./space-linear.js";
import type { GeometryKind, Placement, Transformation } from "./transformation.js";

export { localAxes } from "./local-axes.js";

export function createTransformation(kind: GeometryKind, placement: Placement): Transformation {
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
