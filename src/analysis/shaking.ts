/** One component of ground acceleration. Sample i is at time i·dt, with straight lines between samples. */
export interface Accelerogram {
  /** In seconds. */
  readonly dt: number;
  /** In g. */
  readonly values: Float64Array;
}

/** What shakes a frame in one run. */
export interface Shaking {
  /** Along x, then for a space frame along y. */
  readonly horizontal: readonly Accelerogram[];
  readonly vertical?: Accelerogram;
}
