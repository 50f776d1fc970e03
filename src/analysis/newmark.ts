import { addScaled, dot } from "../numerics/dense.js";
import { diagonalOf, multiply } from "../structure/nodal-matrix.js";
import type { MatrixChoice, Structure } from "../structure/structure.js";
import type { DampingCoefficients } from "./damping.js";
import type { Step } from "./equilibrium.js";
import type { Mode } from "./modes.js";

interface NewmarkKernels {
  beginStep(step: number): void;
  findResidual(step: number): void;
  finishStep(step: number): void;
  applyCorrection(step: number, correction: number): void;
}

/** Places in `Scalars` of kernels/newmark.ts. */
const VELOCITY_RULE = 0;
const GUESS = 9;
const GROUND = 11;
const RESIDUAL_SQUARED = 14;
const LARGEST_TURN = 15;
const ENERGIES = 16;
const SCALAR_COUNT = 20;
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
}

/**
 * Steps of Newmark's (1959) average acceleration, or of the α method of Hilber, Hughes and Taylor (1977), in
 * displacements relative to the ground. Its own vectors change only when a step is accepted.
 */
export class Newmark implements Step {
  readonly structure: Structure;
  readonly residual: Float64Array;
  readonly acceleration: Float64Array;
  readonly masses: Float64Array;
  /** The ground's acceleration along each axis at the end of the step; the caller writes it. */
  readonly ground: Float64Array;
  /** So far. The members' own damping is part of their INTERNAL work. */
  readonly energies: Float64Array;
  private readonly dynamics: Dynamics;
  private readonly kernels: NewmarkKernels;
  private readonly address: number;
  private readonly residualAddress: number;
  private readonly correctionAddress: number;
  private readonly scalars: Float64Array;
  /** The kernel's vectors from `velocity` to `earlierChange`. */
  private readonly history: Float64Array[];
  /** For each axis, the acceleration that a unit of the ground's leaves behind at the first instant. */
  private readonly lags: Float64Array[];
  /** Each modally damped mode's M·φ and 2ζω. */
  private readonly dashpots: { inertia: Float64Array; coefficient: number }[];
  private alpha = 0;
  private toleranceSquared = 0;
  private dt = 0;
  private massFactor = 0;
  private lastDt = 0;
  private earlierDt = 0;

  /** Changes the structure's trial state. */
  constructor(structure: Structure, dynamics: Dynamics) {
    const { arena } = structure.state;
    const { rows, columns, values } = structure.mass;
    const vectors = (count: number): Float64Array[] => Array.from({ length: count }, () => structure.newVector());
    const copyOf = (source: ArrayLike<number> = [], length = structure.size): Float64Array => {
      const copy = arena.doubles(length);
      copy.set(source);
      return copy;
    };
    this.structure = structure;
    this.dynamics = dynamics;
    this.kernels = arena.kernels<NewmarkKernels>();
    this.scalars = arena.doubles(SCALAR_COUNT);
    this.ground = this.scalars.subarray(GROUND, GROUND + 3);
    this.energies = this.scalars.subarray(ENERGIES);
    this.masses = copyOf(diagonalOf(structure.mass, structure.size));
    this.residual = structure.newVector();
    this.history = vectors(9);
    this.acceleration = this.history[1];
    this.residualAddress = this.residual.byteOffset;
    this.correctionAddress = structure.newVector().byteOffset;
    const couplings = [...values.keys()].filter((entry) => rows[entry] !== columns[entry]);
    const arrays = [
      arena.integersFrom(couplings.flatMap((entry) => [8 * rows[entry], 8 * columns[entry]])),
      copyOf(
        couplings.map((entry) => values[entry]),
        couplings.length,
      ),
      ...[this.scalars, structure.displacement, structure.lastDisplacement, structure.resistance],
      ...[structure.forceWeights, structure.isRotation, structure.solver.scales, structure.solver.pivots],
      ...[copyOf(dynamics.gravityForces), this.masses],
      ...[0, 1, 2].map((axis) => copyOf(dynamics.inertias[axis])),
      ...[this.residual, ...this.history, ...vectors(3)],
    ];
    const addresses = arrays.map(({ byteOffset }) => byteOffset);
    this.address = arena.integersFrom([8 * structure.size, couplings.length, ...addresses]).byteOffset;
    this.dashpots = dynamics.damping.modalRatios.map((ratio, mode) => ({
      inertia: multiply(structure.mass, dynamics.modes[mode].shape),
      coefficient: 2 * ratio * dynamics.modes[mode].frequency,
    }));
    this.lags = this.findLags();
  }

  /** Starts from rest under the acceleration in `ground`. A step is in balance when its residual is within `tolerance`. */
  start(alpha: number, tolerance: number): void {
    const [, acceleration, , inertiaForce, netForce, lastResistance, lastQuake] = this.history;
    for (const vector of this.history) vector.fill(0);
    this.dynamics.inertias.forEach((inertia, axis) => {
      addScaled(acceleration, -this.ground[axis], this.lags[axis]);
      for (const force of [inertiaForce, netForce, lastQuake]) addScaled(force, -this.ground[axis], inertia);
    });
    lastResistance.set(this.dynamics.restingForces);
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
    this.kernels.beginStep(this.address);
  }

  evaluate(matrix: MatrixChoice): boolean {
    if (!this.structure.evaluate(matrix)) return false;
    if (this.dashpots.length > 0) this.addModalDamping();
    this.kernels.findResidual(this.address);
    return this.scalars[RESIDUAL_SQUARED] < Infinity;
  }

  isBalanced(): boolean {
    return this.scalars[RESIDUAL_SQUARED] <= this.toleranceSquared;
  }

  correct(): number {
    this.structure.solver.solveAt(this.residualAddress, this.correctionAddress);
    this.kernels.applyCorrection(this.address, this.correctionAddress);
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
    return this.dashpots.map(({ inertia, coefficient }) => Math.sqrt(coefficient) * dot(inertia, this.history[0]));
  }

  private changeStep(dt: number): void {
    const { alpha } = this;
    const { mass, stiffness } = this.dynamics.damping;
    const gamma = 0.5 - alpha;
    const beta = (1 - alpha) ** 2 / 4;
    const velocityRule = [gamma / (beta * dt), 1 - gamma / beta, dt * (1 - gamma / (2 * beta))];
    const accelerationRule = [1 / (beta * dt * dt), -1 / (beta * dt), 1 - 1 / (2 * beta)];
    this.scalars.set([...velocityRule, ...accelerationRule, mass, 1 / (1 + alpha), alpha / (1 + alpha)]);
    this.dt = dt;
    this.massFactor = mass * velocityRule[0] + accelerationRule[0] / (1 + alpha);
    this.structure.setDynamics(this.massFactor, stiffness, 2 / dt);
  }

  /** Modal damping would fill the matrix, so it enters the residual only; the iteration makes it exact. */
  private addModalDamping(): void {
    const { displacement, lastDisplacement, resistance } = this.structure;
    const { scalars, dashpots, history } = this;
    for (let mode = 0; mode < dashpots.length; mode++) {
      const { inertia, coefficient } = dashpots[mode];
      let rate = 0;
      for (let i = 0; i < inertia.length; i++) {
        const carried = scalars[VELOCITY_RULE + 1] * history[0][i] + scalars[VELOCITY_RULE + 2] * history[1][i];
        rate += inertia[i] * (scalars[VELOCITY_RULE] * (displacement[i] - lastDisplacement[i]) + carried);
      }
      addScaled(resistance, coefficient * rate, inertia);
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
