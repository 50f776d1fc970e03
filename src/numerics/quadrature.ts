/** Points from 0 to 1 in rising order, and weights that add up to 1. */
export interface Quadrature {
  points: number[];
  weights: number[];
}

/** The Legendre polynomials of degrees n and n − 1. */
function legendre(n: number, x: number): [number, number] {
  let [value, lower] = [x, 1];
  for (let k = 2; k <= n; k++) [value, lower] = [((2 * k - 1) * x * value - (k - 1) * lower) / k, value];
  return [value, lower];
}

function polished(guess: number, correction: (x: number) => number): number {
  let x = guess;
  for (let iteration = 0; iteration < 10; iteration++) x -= correction(x);
  return x;
}

/** Exact for polynomials up to degree 2 · count − 1. */
export function gaussLegendre(count: number): Quadrature {
  const slope = (x: number): number => {
    const [value, lower] = legendre(count, x);
    return (count * (x * value - lower)) / (x * x - 1);
  };
  const roots = Array.from({ length: count }, (_, i) =>
    polished(-Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)), (x) => legendre(count, x)[0] / slope(x)),
  );
  return { points: roots.map((x) => (1 + x) / 2), weights: roots.map((x) => 1 / ((1 - x * x) * slope(x) ** 2)) };
}

/** Includes both ends, and is exact for polynomials up to degree 2 · count − 3. */
export function gaussLobatto(count: number): Quadrature {
  const n = count - 1;
  const roots = Array.from({ length: count }, (_, i) =>
    polished(-Math.cos((Math.PI * i) / n), (x) => {
      const [value, lower] = legendre(n, x);
      return (x * value - lower) / (count * value);
    }),
  );
  return { points: roots.map((x) => (1 + x) / 2), weights: roots.map((x) => 1 / (n * count * legendre(n, x)[0] ** 2)) };
}
