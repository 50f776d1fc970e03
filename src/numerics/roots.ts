type Curve = (x: number) => number;

/**
 * A root between two points where the function differs in sign, by the Illinois method (Dowell and Jarratt, 1971).
 * Every fourth step bisects, which bounds the work on any function, also one with infinite values.
 */
export function findRoot(f: Curve, from: number, to: number, tolerance = 1e-12): number {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  if (fa === 0) return a;
  if (!(fa * fb <= 0) && fb !== 0) throw new Error(`no change of sign between ${from} and ${to}`);
  for (let i = 1; fb !== 0 && Math.abs(b - a) > tolerance * (1 + Math.abs(b)) && i < 400; i++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    const x = i % 4 !== 0 && (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    const fx = f(x);
    if (fx > 0 === fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/** The root met by walking from `start` in doubling strides, or undefined if there is none within `reach` of it. */
export function findRootFrom(f: Curve, start: number, stride: number, reach: number): number | undefined {
  const sign = Math.sign(f(start));
  for (let last = 0, next = stride; Math.abs(last) < reach; last = next, next *= 2) {
    if (Math.sign(f(start + next)) !== sign) return findRoot(f, start + last, start + next, 1e-10);
  }
  return undefined;
}
