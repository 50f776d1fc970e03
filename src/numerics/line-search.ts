/** The share of the first slope that is flat enough. */
const FLAT = 0.25;
const MOST_TRIALS = 30;
const LONGEST = 64;

/**
 * Moves along a downhill direction until the energy's slope has nearly vanished. `slopeAt(length)` moves there and
 * returns the residual's work on the direction, or NaN where it has no value; `start` is that work at length zero.
 * The last call made is at the length chosen.
 */
export function searchLine(slopeAt: (length: number) => number, start: number, first = 1): void {
  let [short, shortSlope] = [0, start];
  let [long, longSlope] = [Infinity, 0];
  let length = first;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const slope = slopeAt(length);
    if (Math.abs(slope) <= FLAT * start) return;
    if (slope > 0) [short, shortSlope] = [length, slope];
    else [long, longSlope] = [length, slope];
    if (long === Infinity) {
      if (length >= LONGEST) return;
      length *= 2;
    } else {
      // False position, kept away from the ends: beside a kink it would creep.
      const share = Number.isNaN(longSlope) ? 0.25 : shortSlope / (shortSlope - longSlope);
      length = short + Math.min(Math.max(share, 0.1), 0.7) * (long - short);
    }
  }
}
