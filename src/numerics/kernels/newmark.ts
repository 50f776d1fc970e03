// The vector work of one step of Newmark's method, or of HHT-α. See analysis/newmark.ts.
import { solve } from "./tiles";
import { addProduct, sumOfLanes } from "./vectors";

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
  /** Inertia and mass damping = these times M·Δu, the last momentum and the last inertia force. */
  forcePerChange: f64;
  forcePerMomentum: f64;
  forcePerInertia: f64;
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

/** Two of the equations whose motion is followed, one a lane. Most equations have no mass, and need none of this. */
@unmanaged
class Movers {
  /** Their byte offsets in a vector, padded to 16 bytes. */
  first: usize;
  second: usize;
  padding: f64;
  mass: v128;
  gravity: v128;
  /** The force under a unit acceleration of the ground along each axis. */
  quakeX: v128;
  quakeY: v128;
  quakeZ: v128;
  velocity: v128;
  acceleration: v128;
  momentum: v128;
  /** Mass times acceleration. */
  inertiaForce: v128;
  /** Load less resistance and damping, which HHT-α carries into the next step. */
  netForce: v128;
  lastQuake: v128;
  /** This step's effective earthquake force. */
  quake: v128;
  /** The part of the load that does not depend on Δu. */
  fixedForce: v128;
  start: v128;
  change: v128;
  massTimesChange: v128;
}

/** An off-diagonal mass: the addresses of its source's Δu, of its target's M·Δu and of its target's load. */
@unmanaged
class Coupling {
  change: usize;
  massTimesChange: usize;
  load: usize;
  mass: f64;
}

/** Addresses, in the order in which `Newmark` writes them. */
@unmanaged
class Step {
  /** The length of every vector. */
  bytes: usize;
  movers: usize;
  moversEnd: usize;
  couplings: usize;
  couplingsEnd: usize;
  scalars: usize;
  displacement: usize;
  lastDisplacement: usize;
  resistance: usize;
  forceWeights: usize;
  isRotation: usize;
  stiffnessScales: usize;
  firm: usize;
  gravity: usize;
  masses: usize;
  /** Gravity and earthquake, less inertia and mass damping. */
  load: usize;
  residual: usize;
  acceleration: usize;
  /** Resistance less gravity. */
  lastExcess: usize;
  lastChange: usize;
  earlierChange: usize;
}

function scaled(factor: f64, vector: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), vector);
}

function gather(vector: usize, movers: Movers): v128 {
  return v128.load64_lane(vector + movers.second, v128.load64_zero(vector + movers.first), 1);
}

function scatter(vector: usize, movers: Movers, values: v128): void {
  v128.store64_lane(vector + movers.first, values, 0);
  v128.store64_lane(vector + movers.second, values, 1);
}

/** Sets the step's loads, and moves the displacement to its first guess. */
export function beginStep(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  const last = step.lastDisplacement;
  for (let at = step.movers, end = step.moversEnd; at < end; at += offsetof<Movers>()) {
    const movers = changetype<Movers>(at);
    const horizontal = f64x2.add(scaled(s.groundX, movers.quakeX), scaled(s.groundY, movers.quakeY));
    const quake = f64x2.add(horizontal, scaled(s.groundZ, movers.quakeZ));
    movers.quake = quake;
    let fixed = f64x2.sub(f64x2.add(quake, movers.gravity), scaled(s.forcePerMomentum, movers.momentum));
    fixed = f64x2.sub(fixed, scaled(s.forcePerInertia, movers.inertiaForce));
    movers.fixedForce = f64x2.sub(fixed, scaled(s.lagWeight, movers.netForce));
    movers.start = gather(last, movers);
  }
  const displacement = step.displacement;
  const lastChange = step.lastChange;
  const earlierChange = step.earlierChange;
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const guess = f64x2.add(
      scaled(s.guessPerLast, v128.load(lastChange + at)),
      scaled(s.guessPerEarlier, v128.load(earlierChange + at)),
    );
    v128.store(displacement + at, f64x2.add(v128.load(last + at), guess));
  }
}

/** Finds `load` at the trial displacement. */
export function findLoad(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  const displacement = step.displacement;
  const loads = step.load;
  for (let at = step.movers, end = step.moversEnd; at < end; at += offsetof<Movers>()) {
    const movers = changetype<Movers>(at);
    const change = f64x2.sub(gather(displacement, movers), movers.start);
    const massTimesChange = f64x2.mul(movers.mass, change);
    movers.change = change;
    movers.massTimesChange = massTimesChange;
    scatter(loads, movers, f64x2.sub(movers.fixedForce, scaled(s.forcePerChange, massTimesChange)));
  }
  for (let at = step.couplings, end = step.couplingsEnd; at < end; at += offsetof<Coupling>()) {
    const coupling = changetype<Coupling>(at);
    const product = coupling.mass * load<f64>(coupling.change);
    store<f64>(coupling.massTimesChange, load<f64>(coupling.massTimesChange) + product);
    store<f64>(coupling.load, load<f64>(coupling.load) - s.forcePerChange * product);
  }
}

export function findResidual(address: usize): void {
  findLoad(address);
  const step = changetype<Step>(address);
  const loads = step.load;
  const resistance = step.resistance;
  const residuals = step.residual;
  const weights = step.forceWeights;
  let squares = f64x2.splat(0);
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const residual = f64x2.sub(v128.load(loads + at), v128.load(resistance + at));
    v128.store(residuals + at, residual);
    const weighted = f64x2.mul(residual, v128.load(weights + at));
    squares = addProduct(squares, weighted, weighted);
  }
  changetype<Scalars>(step.scalars).residualSquared = sumOfLanes(squares);
}

/** Measures the residual again, without the part that is round-off. */
export function discountRoundOff(address: usize): void {
  const step = changetype<Step>(address);
  const s = changetype<Scalars>(step.scalars);
  let squares = f64x2.splat(0);
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const inertia = scaled(s.forcePerChange, v128.load(step.masses + at));
    const stiffness = f64x2.add(v128.load(step.stiffnessScales + at), inertia);
    const noise = scaled(ROUND_OFF, f64x2.abs(f64x2.mul(stiffness, v128.load(step.displacement + at))));
    // pmax keeps a NaN in its first argument, so a NaN never passes for equilibrium.
    const excess = f64x2.pmax(f64x2.sub(f64x2.abs(v128.load(step.residual + at)), noise), f64x2.splat(0));
    const weighted = f64x2.mul(excess, v128.load(step.forceWeights + at));
    squares = addProduct(squares, weighted, weighted);
  }
  s.residualSquared = sumOfLanes(squares);
}

/** Moves the displacement by a solve with a factorised matrix, and notes the largest rotation in the move. */
export function correctStep(address: usize, matrix: usize, correction: usize): void {
  const step = changetype<Step>(address);
  solve(matrix, step.residual, correction);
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

/** Applies the three factors from `rule` on: those of the velocity, or of the acceleration. */
function advanced(rule: usize, change: v128, velocity: v128, acceleration: v128): v128 {
  const carried = addProduct(
    f64x2.mul(v128.load64_splat(rule, 8), velocity),
    v128.load64_splat(rule, 16),
    acceleration,
  );
  return addProduct(carried, v128.load64_splat(rule), change);
}

function advanceMovers(step: Step): void {
  const s = changetype<Scalars>(step.scalars);
  const velocityRule = step.scalars;
  const accelerationRule = velocityRule + offsetof<Scalars>("accelerationPerChange");
  let input = f64x2.splat(0);
  let kinetic = input;
  let damping = input;
  for (let at = step.movers, end = step.moversEnd; at < end; at += offsetof<Movers>()) {
    const movers = changetype<Movers>(at);
    const change = movers.change;
    const lastVelocity = movers.velocity;
    const lastAcceleration = movers.acceleration;
    movers.velocity = advanced(velocityRule, change, lastVelocity, lastAcceleration);
    movers.acceleration = advanced(accelerationRule, change, lastVelocity, lastAcceleration);
    scatter(step.acceleration, movers, movers.acceleration);
    const lastMomentum = movers.momentum;
    const lastInertia = movers.inertiaForce;
    movers.momentum = advanced(velocityRule, movers.massTimesChange, lastMomentum, lastInertia);
    movers.inertiaForce = advanced(accelerationRule, movers.massTimesChange, lastMomentum, lastInertia);
    movers.netForce = f64x2.add(scaled(s.inertiaWeight, movers.inertiaForce), scaled(s.lagWeight, movers.netForce));
    input = addProduct(input, change, f64x2.add(movers.quake, movers.lastQuake));
    kinetic = addProduct(kinetic, movers.momentum, movers.velocity);
    damping = addProduct(damping, change, f64x2.add(movers.momentum, lastMomentum));
    movers.lastQuake = movers.quake;
  }
  s.inputEnergy += 0.5 * sumOfLanes(input);
  s.kineticEnergy = 0.5 * sumOfLanes(kinetic);
  s.dampingEnergy += 0.5 * s.massDamping * sumOfLanes(damping);
}

/** Accepts the step, and adds its work to the energies by the trapezoidal rule. */
export function finishStep(address: usize): void {
  const step = changetype<Step>(address);
  advanceMovers(step);
  const displacement = step.displacement;
  const last = step.lastDisplacement;
  const lastExcess = step.lastExcess;
  const resistance = step.resistance;
  const gravity = step.gravity;
  const lastChange = step.lastChange;
  let internal = f64x2.splat(0);
  for (let at: usize = 0, end = step.bytes; at < end; at += 16) {
    const change = f64x2.sub(v128.load(displacement + at), v128.load(last + at));
    const excess = f64x2.sub(v128.load(resistance + at), v128.load(gravity + at));
    internal = addProduct(internal, change, f64x2.add(excess, v128.load(lastExcess + at)));
    v128.store(lastExcess + at, excess);
    // Nothing would correct a guess for a freedom without stiffness, so it is not extrapolated.
    const firm = v128.load(step.firm + at);
    v128.store(step.earlierChange + at, f64x2.mul(firm, v128.load(lastChange + at)));
    v128.store(lastChange + at, f64x2.mul(firm, change));
  }
  changetype<Scalars>(step.scalars).internalWork += 0.5 * sumOfLanes(internal);
}
