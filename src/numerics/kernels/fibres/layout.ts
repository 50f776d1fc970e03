// What `FibreSection` writes for the kernels. Fibres go in pairs, one to a lane.
import { scaleAdd } from "./power";

export const BILINEAR = 0;
export const MENEGOTTO_PINTO = 1;
/** This and the next, Mander's, are the two kinds of concrete. */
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
  /** In bytes from the start of the section's state. The two slots before it count the steps that changed it. */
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

/**
 * Most steps change no history, so it is written only where it changes. This undoes what an earlier iteration of
 * the step wrote. @inline
 */
export function forgetTrial(committed: usize, trial: usize, bytes: usize): void {
  if (load<f64>(trial - 16) === load<f64>(committed - 16)) return;
  for (let at: usize = 0; at < bytes + 16; at += 16) v128.store(trial - 16 + at, v128.load(committed - 16 + at));
}

/** @inline */
export function markTrial(committed: usize, trial: usize): void {
  store<f64>(trial - 16, load<f64>(committed - 16) + 1);
}
