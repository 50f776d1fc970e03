// The vector work of one step of Newmark's method, or of HHT-α. See analysis/newmark.ts.
import { VANISHING_PIVOT } from "./tiles";
import { addProduct, subtractProduct, sumOfLanes } from "./vectors";

/** A residual below this share of stiffness times displacement is round-off. */
const ROUND_OFF: f64 = 1e-15;

/** The numbers that `Newmark` writes, then those that it reads. Δu is the step's change of displacement. */
@unmanaged
class Scalars {
  /** New velocity = these times Δu, the last velocity and the last acceleration. */
  velocityPerChange: f64;
  velocityPerVelocity: f64;
  velocityPerAcceleration: f64;
  accelerationPerChange: f64;
  accelerationPerVelocity: f64;
  accelerationPerAcceleration: f64;
  /** Rayleigh's a0. */
  massDamping: f64;
  /** 1/(1 + α) and α/(1 + α). */
  inertiaWeight: f64;
  lagWeight: f64;
  /** The first guess of Δu = these times the last Δu and the one before it. */
  guessPerLast: f64;
  guessPerEarlier: f64;
  groundX: f64;
  groundY: f64;
  groundZ: f64;
  residualSquared: f64;
  largestTurn: f64;
  inputEnergy: f64;
  kineticEnergy: f64;
  dampingEnergy: f64;
  internalWork: f64;
}

/** Addresses, in the order in which `Newmark` writes them. */
@unmanaged
class Step {
  /** The length of every vector. */
  bytes: usize;
  /** The off-diagonal masses: pairs of byte offsets, and values. */
  couplingCount: usize;
  couplingPlaces: usize;
  couplingMasses: usize;
  scalars: usize;
  displacement: usize;
  lastDisplacement: usize;
  resistance: usize;
  forceWeights: usize;
  isRotation: usize;
  stiffnessScales: usize;
  pivots: usize;
  gravity: usize;
  masses: usize;
  /** The inertia force under a unit rigid acceleration along each axis. */
  inertiaX: usize;
  inertiaY: usize;
  inertiaZ: usize;
  residual: usize;
  velocity: usize;
  acceleration: usize;
  momentum: usize;
  /** Mass times acceleration. */
  inertiaForce: usize;
  /** Load less resistance and damping, which HHT-α carries into the next step. */
  netForce: usize;
  lastResistance: usize;
  lastQuake: usize;
  lastChange: usize;
  earlierChange: usize;
  /** This step's effective earthquake force. */
  quake: usize;
  /** The part of the residual that does not depend on Δu. */
  fixedForce: usize;
  massTimesChange: usize;
}

function scaled(factor: f64, vector: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), vector);
}

function changeAt(step: Step, at: usize): v128 {
  return f64x2.sub(v128.load(step.displacement + at), v128.load(step.lastDisplacement + at));
}

/** Sets the step's loads, and moves the displacement to its first guess. */
export function beginStep(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  const perMomentum = f64x2.splat(s.massDamping * s.velocityPerVelocity + s.inertiaWeight * s.accelerationPerVelocity);
  const perInertia = f64x2.splat(
    s.massDamping * s.velocityPerAcceleration + s.inertiaWeight * s.accelerationPerAcceleration,
  );
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    let quake = scaled(-s.groundX, v128.load(step.inertiaX + at));
    quake = f64x2.sub(quake, scaled(s.groundY, v128.load(step.inertiaY + at)));
    quake = f64x2.sub(quake, scaled(s.groundZ, v128.load(step.inertiaZ + at)));
    let fixed = f64x2.add(quake, v128.load(step.gravity + at));
    fixed = subtractProduct(fixed, perMomentum, v128.load(step.momentum + at));
    fixed = subtractProduct(fixed, perInertia, v128.load(step.inertiaForce + at));
    fixed = f64x2.sub(fixed, scaled(s.lagWeight, v128.load(step.netForce + at)));
    const guess = f64x2.add(
      scaled(s.guessPerLast, v128.load(step.lastChange + at)),
      scaled(s.guessPerEarlier, v128.load(step.earlierChange + at)),
    );
    v128.store(step.quake + at, quake);
    v128.store(step.fixedForce + at, fixed);
    v128.store(step.displacement + at, f64x2.add(v128.load(step.lastDisplacement + at), guess));
  }
}

function addCoupledInertia(step: Step, target: usize, source: usize, mass: f64): void {
  const change = load<f64>(step.displacement + source) - load<f64>(step.lastDisplacement + source);
  store<f64>(step.massTimesChange + target, load<f64>(step.massTimesChange + target) + mass * change);
}

export function findResidual(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  const end = step.bytes;
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(step.massTimesChange + at, f64x2.mul(v128.load(step.masses + at), changeAt(step, at)));
  }
  for (let entry: usize = 0; entry < step.couplingCount << 3; entry += 8) {
    const row = load<usize>(step.couplingPlaces + entry, 0);
    const column = load<usize>(step.couplingPlaces + entry, 4);
    addCoupledInertia(step, row, column, load<f64>(step.couplingMasses + entry));
    addCoupledInertia(step, column, row, load<f64>(step.couplingMasses + entry));
  }
  const massFactor = f64x2.splat(s.massDamping * s.velocityPerChange + s.inertiaWeight * s.accelerationPerChange);
  let squares = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    const unresisted = f64x2.sub(v128.load(step.fixedForce + at), v128.load(step.resistance + at));
    const residual = subtractProduct(unresisted, massFactor, v128.load(step.massTimesChange + at));
    v128.store(step.residual + at, residual);
    const stiffness = addProduct(v128.load(step.stiffnessScales + at), massFactor, v128.load(step.masses + at));
    const noise = scaled(ROUND_OFF, f64x2.abs(f64x2.mul(stiffness, v128.load(step.displacement + at))));
    // pmax keeps a NaN in its first argument, so a NaN never passes for equilibrium.
    const excess = f64x2.pmax(f64x2.sub(f64x2.abs(residual), noise), f64x2.splat(0));
    const weighted = f64x2.mul(excess, v128.load(step.forceWeights + at));
    squares = addProduct(squares, weighted, weighted);
  }
  s.residualSquared = sumOfLanes(squares);
}

/** Moves the displacement, and notes the largest rotation in the move. */
export function applyCorrection(address: usize, correction: usize): void {
  const step = changetype<Step>(address);
  const displacement = step.displacement;
  const isRotation = step.isRotation;
  let turn = f64x2.splat(0);
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const move = v128.load(correction + at);
    v128.store(displacement + at, f64x2.add(v128.load(displacement + at), move));
    turn = f64x2.pmax(turn, f64x2.mul(f64x2.abs(move), v128.load(isRotation + at)));
  }
  changetype<Scalars>(step.scalars).largestTurn = max(f64x2.extract_lane(turn, 0), f64x2.extract_lane(turn, 1));
}

/** Moves a velocity and an acceleration on by a change of displacement; the same serves their products with mass. */
function advance(s: Scalars, change: v128, velocity: usize, acceleration: usize): void {
  const v = v128.load(velocity);
  const a = v128.load(acceleration);
  const velocityCarried = f64x2.add(scaled(s.velocityPerVelocity, v), scaled(s.velocityPerAcceleration, a));
  const accelerationCarried = f64x2.add(scaled(s.accelerationPerVelocity, v), scaled(s.accelerationPerAcceleration, a));
  v128.store(velocity, f64x2.add(scaled(s.velocityPerChange, change), velocityCarried));
  v128.store(acceleration, f64x2.add(scaled(s.accelerationPerChange, change), accelerationCarried));
}

/** Accepts the step, and adds its work to the energies by the trapezoidal rule. */
export function finishStep(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  let input = f64x2.splat(0);
  let kinetic = input;
  let damping = input;
  let internal = input;
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const change = changeAt(step, at);
    const lastMomentum = v128.load(step.momentum + at);
    advance(s, change, step.velocity + at, step.acceleration + at);
    advance(s, v128.load(step.massTimesChange + at), step.momentum + at, step.inertiaForce + at);
    const momentum = v128.load(step.momentum + at);
    const quake = v128.load(step.quake + at);
    const resistance = v128.load(step.resistance + at);
    const resisted = f64x2.add(resistance, v128.load(step.lastResistance + at));
    input = addProduct(input, change, f64x2.add(quake, v128.load(step.lastQuake + at)));
    kinetic = addProduct(kinetic, momentum, v128.load(step.velocity + at));
    damping = addProduct(damping, change, f64x2.add(momentum, lastMomentum));
    internal = addProduct(internal, change, f64x2.sub(resisted, scaled(2, v128.load(step.gravity + at))));
    const lagging = scaled(s.lagWeight, v128.load(step.netForce + at));
    v128.store(step.netForce + at, f64x2.add(scaled(s.inertiaWeight, v128.load(step.inertiaForce + at)), lagging));
    v128.store(step.lastQuake + at, quake);
    v128.store(step.lastResistance + at, resistance);
    // Nothing would correct a guess for a freedom without stiffness, so it is not extrapolated.
    const limit = scaled(VANISHING_PIVOT, v128.load(step.stiffnessScales + at));
    const stiff = f64x2.gt(f64x2.abs(v128.load(step.pivots + at)), limit);
    v128.store(step.earlierChange + at, v128.and(stiff, v128.load(step.lastChange + at)));
    v128.store(step.lastChange + at, v128.and(stiff, change));
  }
  s.inputEnergy += 0.5 * sumOfLanes(input);
  s.kineticEnergy = 0.5 * sumOfLanes(kinetic);
  s.dampingEnergy += 0.5 * s.massDamping * sumOfLanes(damping);
  s.internalWork += 0.5 * sumOfLanes(internal);
}
