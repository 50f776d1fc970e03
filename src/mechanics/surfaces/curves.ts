/**
 * The curved part of a yield surface, as a function that is 0 on it and negative inside. A point is
 * (axial, strong, weak, torque) over their capacities, cut short to the actions that the hinge has.
 */
export abstract class Curve {
  value = 0;
  readonly gradient: Float64Array;
  /** Row by row. */
  readonly hessian: Float64Array;
  /** Whether the surface ends in a point on the axial axis. */
  abstract readonly pointed: boolean;
  /** The axial coordinate of the surface's centre; the surface reaches no farther than 1 from it along any axis. */
  centre = 0;

  constructor(size: number) {
    this.gradient = new Float64Array(size);
    this.hessian = new Float64Array(size * size);
  }

  /** Sets the value and the gradient, and on request the Hessian. */
  abstract evaluate(point: Float64Array, withHessian: boolean): void;
}

/** Within this of zero a power below 2 is a parabola, so that its curvature is finite. */
const ROUNDING = 1e-4;

/** |x|^exponent and its derivatives. They travel in fields, which V8 updates without allocating. */
class Power {
  x = 0;
  value = 0;
  slope = 0;
  bend = 0;
  private readonly exponent: number;
  private readonly rounding: number;
  private readonly roundedFactor: number;

  constructor(exponent: number) {
    this.exponent = exponent;
    this.rounding = exponent < 2 ? ROUNDING : 0;
    this.roundedFactor = ROUNDING ** (exponent - 2);
  }

  evaluate(): void {
    const { x, exponent, rounding } = this;
    const size = Math.max(Math.abs(x), rounding);
    const rounded = Math.abs(x) < rounding;
    let factor = 1;
    // In V8 this is twice as fast as a power.
    if (exponent !== 2) factor = rounded ? this.roundedFactor : Math.exp((exponent - 2) * Math.log(size));
    this.slope = exponent * factor * x;
    this.value = factor * (size * size + (rounded ? 0.5 * exponent * (x * x - size * size) : 0));
    this.bend = exponent * factor * (rounded ? 1 : exponent - 1);
  }
}

/** Σ|x|^q = 1 (Alhasawi 2017). With q = 2 it is the elliptical surface of Riahi, Row and Powell (1978). */
export class SuperEllipse extends Curve {
  readonly pointed = false;
  private readonly power: Power;

  constructor(size: number, exponent: number) {
    super(size);
    this.power = new Power(exponent);
  }

  evaluate(point: Float64Array): void {
    const { power, gradient, hessian } = this;
    const size = gradient.length;
    this.value = -1;
    for (let i = 0; i < size; i++) {
      power.x = i === 0 ? point[0] - this.centre : point[i];
      power.evaluate();
      this.value += power.value;
      gradient[i] = power.slope;
      hessian[i * size + i] = power.bend;
    }
  }
}

/** m + |n|^β = 1, m being the length of the moments: Duan and Chen's surface, and with β = 2 Quivy's and Riahi's. */
export class Spindle extends Curve {
  readonly pointed = true;
  private readonly power: Power;

  constructor(size: number, exponent: number) {
    super(size);
    this.power = new Power(exponent);
  }

  evaluate(point: Float64Array, withHessian: boolean): void {
    const { power, gradient, hessian } = this;
    const size = gradient.length;
    let squares = 0;
    for (let i = 1; i < size; i++) squares += point[i] * point[i];
    const moment = Math.sqrt(squares);
    const inverse = moment > 1e-14 ? 1 / moment : 0;
    power.x = point[0] - this.centre;
    power.evaluate();
    this.value = moment + power.value - 1;
    gradient[0] = power.slope;
    for (let i = 1; i < size; i++) gradient[i] = point[i] * inverse;
    if (!withHessian) return;
    hessian[0] = power.bend;
    if (size === 2) return;
    for (let i = 1; i < size; i++) {
      for (let j = 1; j < size; j++) hessian[i * size + j] = ((i === j ? 1 : 0) - gradient[i] * gradient[j]) * inverse;
    }
  }
}

/** a·p² + mz² + my⁴ + b·p²mz² + 3p⁶my² + c·mz⁴my² = 1, for wide flanges. It is not convex everywhere. */
export class Orbison extends Curve {
  readonly pointed = false;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;

  constructor(size: number, [a, b, c]: readonly number[]) {
    super(size);
    this.a = a;
    this.b = b;
    this.c = c;
  }

  evaluate(point: Float64Array, withHessian: boolean): void {
    const { a, b, c, gradient, hessian } = this;
    const size = gradient.length;
    const p = point[0];
    const z = point[1];
    const y = size > 2 ? point[2] : 0;
    const p2 = p * p;
    const z2 = z * z;
    const y2 = y * y;
    const p4 = p2 * p2;
    const weak = 3 * p4 * p2 + c * z2 * z2;
    this.value = a * p2 + z2 + b * p2 * z2 + y2 * (y2 + weak) - 1;
    gradient[0] = 2 * p * (a + b * z2 + 9 * p4 * y2);
    gradient[1] = 2 * z * (1 + b * p2 + 2 * c * z2 * y2);
    if (size > 2) gradient[2] = 2 * y * (2 * y2 + weak);
    if (!withHessian) return;
    hessian[0] = 2 * (a + b * z2) + 90 * p4 * y2;
    hessian[1] = hessian[size] = 4 * b * p * z;
    hessian[size + 1] = 2 * (1 + b * p2) + 12 * c * z2 * y2;
    if (size === 2) return;
    hessian[2] = hessian[2 * size] = 36 * p4 * p * y;
    hessian[size + 2] = hessian[2 * size + 1] = 8 * c * z2 * z * y;
    hessian[2 * size + 2] = 12 * y2 + 2 * weak;
  }
}
