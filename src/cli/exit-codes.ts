export const EXIT = {
  done: 0,
  /** Something other than the input stopped the command: a full disk, or a bug. */
  failed: 1,
  badInput: 2,
  /** Done, but some runs have status `error`. */
  runErrors: 3,
  interrupted: 130,
} as const;
