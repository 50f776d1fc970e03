import { addScaled } from "../numerics/dense.js";
import { multiply } from "../structure/nodal-matrix.js";
import type { MatrixChoice, Structure } from "../structure/structure.js";
import type { DampingCoefficients } from "./damping.js";
import type { Step } from "./equilibrium.js";
import type { Mode } from "./modes.js";
import {
  ACCELERATION,
  CHANGE,
  GRAVITY,
  INERTIA_FORCE,
  LAST_QUAKE,
  MOMENTUM,
  Movers,
  NET_FORCE,
  QUAKE_PER_GROUND,
  VELOCITY,
} from "./movers.js";

interface NewmarkKernels {
  beginStep(step: number): void;
  findLoad(step: number): void;
  findResidual(step: number): void;
  discountRoundOff(step: number): void;
  finishStep(step: number): void;
  correctStep(step: number, matrix: number, correction: number): void;
}

/** Places in `Scalars` of kernels/newmark.ts. */
const VELOCITY_RULE = 0;
const GUESS = 12;
const GROUND = 14;
const RESIDUAL_SQUARED = 17;
const LARGEST_TURN = 18;
const ENERGIES = 19;
const SCALAR_COUNT = 23;
/** Places in `energies`. */
export const INPUT = 0;
export const KINETIC = 1;
export const DAMPING = 2;
export const INTERNAL = 3;

/** What a frame brings to every time history. */
export interface Dynamics {
  gravityForces: Float64Array;
  /** The members' resistance under gravity. */
  restingForces: Float64Array;
  /** For each axis, the forces on the equations under a unit rigid acceleration. */
  inertias: Float64Array[];
  damping: DampingCoefficients;
  modes: Mode[];
  /** The equations whose acceleration is wanted, with mass or without. */
  watched: Iterable<number>;
}

/**
 * Steps of Newmark's (1959) average acceleration, or of the α method of Hilber, Hughes and Taylor (1977), in
 * displacements relative to the ground. Its own vectors change only when a step is accepted.
 */
export class Newmark implements Step {
  readonly structure: Structure;
  readonly residual: Float64Array;
  /** Zero on equations that neither have mass nor are watched. */
  readonly acceleration: Float64Array;
  /** The ground's acceleration along each axis at the end of the step; the caller writes it. */
  readonly ground: Float64Array;
  /** So far. The members' own damping is part of their INTERNAL work. */
  readonly energies: Float64Array;
  private readonly dynamics: Dynamics;
  private readonly kernels: NewmarkKernels;
  private readonly address: number;
  private readonly correctionAddress: number;
  private readonly scalars: Float64Array;
  private readonly movers: Movers;
  /** The kernel's last excess of resistance, and its last two changes of displacement. */
  private readonly history: Float64Array[];
  /** For each axis, the acceleration that a unit of the ground's leaves behind at the first instant. */
  private readonly lags: Float64Array[];
  /** Each modally damped mode's M·φ and 2ζω. */
  private readonly dashpots: { inertia: Float64Array; coefficient: number }[];
  /** From the opening of a step until its first correction. */
  private guessing = false;
  private alpha = 0;
  private toleranceSquared = 0;
  private dt = 0;
  private massFactor = 0;
  private lastDt = 0;
  private earlierDt = 0;

  /** Changes the structure's trial state. */
  constructor(structure: Structure, dynamics: Dynamics) {
    const { arena } = structure.state;
    const { gravityForces, inertias } = dynamics;
    const withSpare = (source: ArrayLike<number> = []): Float64Array => {
      const copy = arena.doubles(structure.size + 1).subarray(0, structure.size);
      copy.set(source);
      return copy;
    };
    this.structure = structure;
    this.dynamics = dynamics;
    this.kernels = arena.kernels<NewmarkKernels>();
    this.scalars = arena.doubles(SCALAR_COUNT);
    this.ground = this.scalars.subarray(GROUND, GROUND + 3);
    this.energies = this.scalars.subarray(ENERGIES);
    const shaken = [...gravityForces.keys()].filter((equation) => inertias.some((inertia) => inertia[equation] !== 0));
    const movers = new Movers(structure, [...shaken, ...dynamics.watched]);
    movers.write(GRAVITY, gravityForces);
    inertias.forEach((inertia, axis) => {
      movers.write(
        QUAKE_PER_GROUND + axis,
        inertia.map((force) => -force),
      );
    });
    this.movers = movers;
    this.residual = structure.newVector();
    this.acceleration = withSpare();
    this.history = Array.from({ length: 3 }, () => structure.newVector());
    this.correctionAddress = structure.newVector().byteOffset;
    const load = withSpare(gravityForces);
    const lists = [movers.records, movers.couplings(load)];
    const arrays = [
      ...[this.scalars, structure.displacement, structure.lastDisplacement, structure.resistance],
      ...[structure.forceWeights, structure.isRotation, structure.solver.scales, structure.solver.firm],
      ...[withSpare(gravityForces), movers.masses, load, this.residual, this.acceleration, ...this.history],
    ];
    this.address = arena.integersFrom([
      8 * structure.size,
      ...lists.flatMap(({ byteOffset, byteLength }) => [byteOffset, byteOffset + byteLength]),
      ...arrays.map(({ byteOffset }) => byteOffset),
    ]).byteOffset;
    this.dashpots = dynamics.damping.modalRatios.map((ratio, mode) => ({
      inertia: multiply(structure.mass, dynamics.modes[mode].shape),
      coefficient: 2 * ratio * dynamics.modes[mode].frequency,
    }));
    this.lags = this.findLags();
  }

  /** Starts from rest under the acceleration in `ground`. A step is in balance when its residual is within `tolerance`. */
  start(alpha: number, tolerance: number): void {
    const { movers, acceleration, dynamics } = this;
    const quake = new Float64Array(acceleration.length);
    for (const field of [VELOCITY, MOMENTUM]) movers.write(field, quake);
    for (const vector of [acceleration, ...this.history]) vector.fill(0);
    dynamics.inertias.forEach((inertia, axis) => {
      addScaled(acceleration, -this.ground[axis], this.lags[axis]);
      addScaled(quake, -this.ground[axis], inertia);
    });
    movers.write(ACCELERATION, acceleration);
    for (const field of [INERTIA_FORCE, NET_FORCE, LAST_QUAKE]) movers.write(field, quake);
    this.history[0].set(dynamics.restingForces);
    addScaled(this.history[0], -1, dynamics.gravityForces);
    this.energies.fill(0);
    this.alpha = alpha;
    this.toleranceSquared = tolerance ** 2;
    this.dt = this.lastDt = this.earlierDt = 0;
  }

  /** Opens a step, at a position extrapolated from the last ones or else at the committed one. */
  begin(dt: number, extrapolate: boolean): void {
    if (dt !== this.dt || this.structure.massFactor !== this.massFactor) this.changeStep(dt);
    const even = dt === this.lastDt && dt === this.earlierDt;
    this.scalars[GUESS] = !extrapolate || this.lastDt === 0 ? 0 : even ? 2 : dt / this.lastDt;
    this.scalars[GUESS + 1] = extrapolate && even ? -1 : 0;
    this.guessing = true;
    this.kernels.beginStep(this.address);
  }

  evaluate(matrix: MatrixChoice): boolean {
    if (!this.structure.evaluate(matrix, this.guessing)) return false;
    if (this.dashpots.length > 0) this.addModalDamping();
    this.kernels.findResidual(this.address);
    return this.scalars[RESIDUAL_SQUARED] < Infinity;
  }

  isBalanced(): boolean {
    if (this.scalars[RESIDUAL_SQUARED] <= this.toleranceSquared) return true;
    this.kernels.discountRoundOff(this.address);
    return this.scalars[RESIDUAL_SQUARED] <= this.toleranceSquared;
  }

  correct(): number {
    this.guessing = false;
    this.kernels.correctStep(this.address, this.structure.solver.factorised(), this.correctionAddress);
    return this.scalars[LARGEST_TURN];
  }

  position(): Float64Array {
    return this.structure.displacement.slice();
  }

  moveTo(position: Float64Array): void {
    this.structure.displacement.set(position);
  }

  accept(): void {
    this.kernels.finishStep(this.address);
    this.structure.commit();
    this.earlierDt = this.lastDt;
    this.lastDt = this.dt;
  }

  /** Each modal dashpot's rate at the last accepted step, scaled so that its square is the power taken. */
  modalRates(): number[] {
    const { movers } = this;
    const velocities = movers.equations.map((_, i) => movers.records[movers.place(VELOCITY, i)]);
    return this.dashpots.map(
      ({ inertia, coefficient }) =>
        Math.sqrt(coefficient) *
        movers.equations.reduce((sum, equation, i) => sum + inertia[equation] * velocities[i], 0),
    );
  }

  private changeStep(dt: number): void {
    const { alpha } = this;
    const { mass, stiffness } = this.dynamics.damping;
    const gamma = 0.5 - alpha;
    const beta = (1 - alpha) ** 2 / 4;
    const velocityRule = [gamma / (beta * dt), 1 - gamma / beta, dt * (1 - gamma / (2 * beta))];
    const accelerationRule = [1 / (beta * dt * dt), -1 / (beta * dt), 1 - 1 / (2 * beta)];
    const forceRule = velocityRule.map((factor, i) => mass * factor + accelerationRule[i] / (1 + alpha));
    this.scalars.set([...velocityRule, ...accelerationRule, ...forceRule, mass, 1 / (1 + alpha), alpha / (1 + alpha)]);
    this.dt = dt;
    this.massFactor = forceRule[0];
    this.structure.setDynamics(this.massFactor, stiffness, 2 / dt);
  }

  /** Modal damping would fill the matrix, so it enters the residual only; the iteration makes it exact. */
  private addModalDamping(): void {
    const { resistance } = this.structure;
    const { scalars, dashpots, movers } = this;
    const { equations, records } = movers;
    this.kernels.findLoad(this.address);
    for (let mode = 0; mode < dashpots.length; mode++) {
      const { inertia, coefficient } = dashpots[mode];
      let rate = 0;
      for (let i = 0; i < equations.length; i++) {
        const velocity =
          scalars[VELOCITY_RULE] * records[movers.place(CHANGE, i)] +
          scalars[VELOCITY_RULE + 1] * records[movers.place(VELOCITY, i)] +
          scalars[VELOCITY_RULE + 2] * records[movers.place(ACCELERATION, i)];
        rate += inertia[equations[i]] * velocity;
      }
      for (let i = 0; i < equations.length; i++) resistance[equations[i]] += coefficient * rate * inertia[equations[i]];
    }
  }

  /** M⁻¹·inertia, as the limit of c·(K + c·M)⁻¹·inertia, since M alone is singular wherever a freedom has no mass. */
  private findLags(): Float64Array[] {
    const { structure, residual } = this;
    const factor = 1e10 * (this.dynamics.modes[0]?.frequency ?? 1) ** 2;
    structure.setDynamics(factor, 0, 0);
    return this.dynamics.inertias.map((inertia) => {
      residual.set(inertia);
      structure.solver.solve(residual, residual);
      return residual.map((value) => factor * value);
    });
  }
}
