// The state of an Ibarra-Medina-Krawinkler law, after strain, stress and tangent. Slots that come in pairs hold the
// positive side and then the negative one, each in its own axes, in which loading that side is positive.

export const UNLOADING_SLOPE = 3;
/** All work so far, less the energy that unloading would recover, so that it is constant along an unloading line. */
export const DISSIPATED = 4;
/** The part of DISSIPATED since the force last crossed zero. */
export const EXCURSION = 5;
/** The side that last carried force on its curve or was entered by a crossing, 1 or -1; 0 before first yield. */
export const SIDE = 6;
/** 1 on the loading curve, 0 on an unloading line. */
export const ON_CURVE = 7;
/** Pair: the share that is left of the yield force and hardening slope, or LOST. */
export const STRENGTH = 8;
/** Pair: the share that is left of the post-cap line's intercept. */
export const POST_CAP = 10;
export const BILINEAR_SLOTS = 12;

/** Pair: the deformation that reloading aims at. */
export const PEAK = 12;
/** Pairs: the last unloading point. A force of zero means that reloading does not pass through it. */
export const TURN_DEFORMATION = 14;
export const TURN_FORCE = 16;
/** Where the current side's loading curve starts: the zero crossing, or the last unloading point since. */
export const ORIGIN_DEFORMATION = 18;
export const ORIGIN_FORCE = 19;
export const PEAK_ORIENTED_SLOTS = 20;

/** The break point of the current reloading. A force below zero means that there is none. */
export const BREAK_DEFORMATION = 20;
export const BREAK_FORCE = 21;
export const PINCHING_SLOTS = 22;

export const LOST = -1;
