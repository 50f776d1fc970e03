// What contract.test.ts runs, in the words of a model file in kN and m. A new law, section shape, member kind or
// choice of a member's key needs a case here.

export const MATERIALS = {
  elastic: { type: "elastic", E: 200e6 },
};

export const SPRINGS = {
  elastic: { type: "elastic", k: 1e5 },
};

export const SECTIONS = {
  general: { shape: "general", A: 0.012, I: 2e-4, Iweak: 7e-5, J: 1e-6, material: "elastic" },
};

/** Every material and spring above is cycled to this strain or rotation. */
export const LAW_REACH = { material: 0.012, spring: 0.06 };

export interface MemberCase {
  /** The member's keys, without its nodes. It is 4 m long. */
  member: { section: string; [key: string]: unknown };
  /** Both by default. */
  dimensions?: (2 | 3)[];
  /** Amplitudes of the cycles: axial strain (0.0005 by default) and end rotation (0.02). */
  reach?: { strain?: number; rotation?: number };
  /** Uniform load along local y, with a third of it along z. */
  load?: number;
}

export const MEMBER_CASES: MemberCase[] = [
  { member: { element: "elastic", section: "general" }, load: -30 },
  ...["exact", "pep", "quartic", "alh", "cubic"].map((potential) => ({
    member: { element: "second-order", section: "general", potential, bow: 0.004 },
    reach: { strain: 0.012 },
    load: -300,
  })),
  {
    member: { element: "second-order", section: "general", bow: 0.002, bowWeak: -0.004 },
    dimensions: [3],
    reach: { strain: 0.03 },
    load: 300,
  },
];
