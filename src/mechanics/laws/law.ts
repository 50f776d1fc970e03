/** Every law's state starts with these slots. For a spring, read rotation and moment. */
export const STRAIN = 0;
export const STRESS = 1;
export const TANGENT = 2;

/** A uniaxial law. It holds constants only, so one instance serves any number of fibres and springs. */
export interface Law {
  readonly stateSize: number;
  readonly initialTangent: number;

  /** Writes the unstrained state into zeroed slots. */
  initialise(state: Float64Array, at: number): void;

  /**
   * Moves in a straight line from the committed state to the strain in `trial[at + STRAIN]`, and writes every other
   * trial slot. The strain travels in the array because V8 allocates for a double passed to a call it does not inline.
   * A step of zero length keeps the committed stress and tangent.
   */
  update(committed: Float64Array, trial: Float64Array, at: number): void;

  /**
   * Writes the lowest and highest stress between which the law, from this state, is a reversible straight line of
   * slope TANGENT: any path inside ends in the state that one direct step gives, so the engine may skip the updates.
   * Returns false, as a yielding or curved law does, when there is no such range.
   */
  linearRange(state: Float64Array, at: number, range: Float64Array): boolean;

  /**
   * For a law that is loading along a straight piece: writes to `limit[0]` the strain, perhaps infinite, at which that
   * piece ends. While the strain only moves towards it, any number of steps ends in the state that one direct step
   * gives. False elsewhere.
   */
  loadingLimit?(state: Float64Array, at: number, limit: Float64Array): boolean;
}

/** Copies a law's history, and its stress and tangent, leaving the new strain in place. */
export function carryOver(committed: Float64Array, trial: Float64Array, at: number, stateSize: number): void {
  for (let slot = at + STRESS; slot < at + stateSize; slot++) trial[slot] = committed[slot];
}
