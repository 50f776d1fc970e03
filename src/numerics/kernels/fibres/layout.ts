// What `FibreSection` writes for the kernels. Fibres go in pairs, one to a lane.
import { scaleAdd } from "./power";

export const BILINEAR = 0;
export const MENEGOTTO_PINTO = 1;
export const KENT_PARK = 2;

@unmanaged
export class Section {
  /** 2 in a plane and 3 in space. */
  order: usize;
  groups: usize;
  groupsEnd: usize;
  pairs: usize;
  pairsEnd: usize;
  /** A `Result` for every pair, for each of a member's stations in turn. */
  results: usize;
}

/** Fibres of one law. */
@unmanaged
export class Group {
  law: i32;
  constants: usize;
  pairs: usize;
  pairsEnd: usize;
  /** In bytes from the start of the section's state. */
  history: usize;
}

@unmanaged
export class Pair {
  /** The strain for a unit curvature about z, which is −y, and about y, which is z. */
  strong: v128;
  weak: v128;
  initialStrain: v128;
  area: v128;
}

@unmanaged
export class Result {
  stress: v128;
  tangent: v128;
}

export const PAIR: usize = offsetof<Pair>();
export const RESULT: usize = offsetof<Result>();

/** The strains of a pair, from the axial strain and the curvatures, which lead the section's `state`. @inline */
export function strainOf(pair: Pair, state: usize, space: bool): v128 {
  const plane = scaleAdd(
    pair.strong,
    v128.load64_splat(state, 8),
    f64x2.add(pair.initialStrain, v128.load64_splat(state)),
  );
  return space ? scaleAdd(pair.weak, v128.load64_splat(state, 16), plane) : plane;
}

/** @inline */
export function least(lanes: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(lanes, v128.shuffle<f64>(lanes, lanes, 1, 1)), 0);
}
