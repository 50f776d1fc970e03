/** A freedom of a node beside its translations and rotations. With several slipping parts, `slip` is numbered from 1. */
export type ScalarName = "slip" | `slip${number}` | "uplift" | "tilt" | "shear" | "shear-weak" | "warp";

/** `shared` joins a scalar to that of the member which continues this one, and leaves it to the node's support. */
export const SCALAR_ENDS = ["shared", "free", "fixed"] as const;
export type ScalarEnd = (typeof SCALAR_ENDS)[number];

/** What a scalar measures: a length (0), an angle (1) or an angle per length (2). */
export type ScalarOrder = 0 | 1 | 2;

export interface EndScalar {
  name: ScalarName;
  order: ScalarOrder;
  /** Whether its meaning depends on which way the member runs. */
  directed: boolean;
  ends: readonly [ScalarEnd, ScalarEnd];
}

/**
 * The scalar freedoms of a member. In its basic system they follow the three or six usual deformations: `atEnds` at the
 * first node, `atEnds` at the second, and then those `inside`. No geometry changes them.
 */
export interface MemberScalars {
  atEnds: EndScalar[];
  /** The amplitudes of shapes that vanish at both ends. As equations of the frame they need no local iteration. */
  inside: ScalarOrder[];
}

export const NO_SCALARS: MemberScalars = { atEnds: [], inside: [] };

/** Unless the member says otherwise, nothing passes through a pin. */
export function scalarEnds(given?: readonly ScalarEnd[], ends?: readonly string[]): [ScalarEnd, ScalarEnd] {
  const at = (end: number): ScalarEnd => given?.[end] ?? (ends?.[end] === "pin" ? "free" : "shared");
  return [at(0), at(1)];
}
