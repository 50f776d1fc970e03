/**
 * A member with end springs must be as stiff, and soften as fast, as the member that the regressions describe. Each
 * spring is made n times as stiff as the elastic interior, and the two share the flexibility (Ibarra and Krawinkler 2005).
 */
import type { Backbone } from "./hinge.js";

/** The factor on the interior's second moment of area. */
export function interiorStiffening(n: number): number {
  return (n + 1) / n;
}

/** The spring's stiffness, for a member whose end has the rotational stiffness `member`. */
export function springStiffness(member: number, n: number): number {
  return (n + 1) * member;
}

/** The spring's hardening ratio that gives the member the ratio `hardening`. */
export function springHardening(hardening: number, n: number): number {
  return hardening / (1 + n * (1 - hardening));
}

/** The interior takes a part of the rotation while the moment rises, and gives it back while the moment falls. */
export function springBackbone(backbone: Backbone, yieldMoment: number, member: number, n: number): Backbone {
  const interiorAtYield = yieldMoment / (member * interiorStiffening(n));
  const { capRatio, preCap, postCap } = backbone;
  return {
    ...backbone,
    // A very slender member would leave the spring no hardening branch at all.
    preCap: Math.max(preCap - (capRatio - 1) * interiorAtYield, preCap / 2),
    postCap: postCap + capRatio * interiorAtYield,
  };
}

/** The same hinge seen from the joint's centre, where the moment is `lever` times as large. Work is conserved. */
export function movedToJoint(backbone: Backbone, lever: number): Backbone {
  const { preCap, postCap, ultimate, lambda } = backbone;
  return {
    ...backbone,
    preCap: preCap / lever,
    postCap: postCap / lever,
    ultimate: ultimate && ultimate / lever,
    lambda: lambda / lever,
  };
}
