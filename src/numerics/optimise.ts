import { Matrix, solve } from "ml-matrix";

/** A function's value with its first and second derivatives; the value is −Infinity outside its domain. */
export interface Expansion {
  value: number;
  gradient: number[];
  hessian: number[][];
}

export interface Maximum extends Expansion {
  at: number[];
  converged: boolean;
}

function newtonDirection({ gradient, hessian }: Expansion): number[] {
  if (gradient.length === 1) return [-gradient[0] / hessian[0][0]];
  if (gradient.length === 2) {
    // Bootstraps spend their time here, and the general solver is many times slower.
    const [[a, b], [c, d]] = hessian;
    const determinant = a * d - b * c;
    return [(b * gradient[1] - d * gradient[0]) / determinant, (c * gradient[0] - a * gradient[1]) / determinant];
  }
  return solve(new Matrix(hessian).neg(), Matrix.columnVector(gradient), true).to1DArray();
}

/** The maximum of a concave function, by Newton's method with halved steps. */
export function maximiseConcave(expand: (x: number[]) => Expansion, start: number[]): Maximum {
  let best = { at: start, ...expand(start) };
  for (let iteration = 0; iteration < 200; iteration++) {
    const { at, value, gradient } = best;
    const direction = newtonDirection(best);
    const promised = direction.reduce((sum, step, i) => sum + step * gradient[i], 0);
    const noise = 1e-13 * (1 + Math.abs(value));
    for (let length = 1; best.at === at; length /= 2) {
      if (length < 1e-12) return { ...best, converged: false };
      const trial = at.map((x, i) => x + length * direction[i]);
      const reached = expand(trial);
      if (reached.value >= value - noise) best = { at: trial, ...reached };
    }
    if (promised < 100 * noise) return { ...best, converged: true };
  }
  return { ...best, converged: false };
}
