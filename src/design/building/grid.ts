import type { Role } from "../hinges/hinge.js";
import type { Building } from "./definition.js";

export type Direction = "x" | "y";

/** Something that a schedule gives a value to. Floor s tops storey s; the ground is floor 0, and tops basement B1. */
export interface Site {
  name: string;
  storey: number;
  /** The selectors that it answers to, such as "exterior" and "line A". */
  words: readonly string[];
}

export interface Joint extends Site {
  point: number[];
  /** Its tributary share of the plan's length along x and along y. */
  tributary: Record<Direction, number>;
  below?: Bar;
  above?: Bar;
  beams: Bar[];
}

/** A beam, or a column through one storey, from joint to joint. */
export interface Bar extends Site {
  role: Role;
  ends: [Joint, Joint];
  length: number;
  /** Of a beam. */
  direction?: Direction;
}

export interface Floor extends Site {
  /** Above the ground. */
  height: number;
  joints: Joint[];
  beams: Bar[];
}

export interface Grid {
  space: boolean;
  /** Along x and y. */
  plan: Record<Direction, number>;
  /** From the foundation up. */
  floors: Floor[];
  /** Storey by storey, columns before beams. */
  bars: Bar[];
}

const positions = (spans: number[]): number[] => {
  const sums = [0];
  for (const span of spans) sums.push(sums[sums.length - 1] + span);
  return sums;
};

/** A, B, … Z, AA, AB. */
function letters(index: number): string {
  return (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export const storeyName = (storey: number): string => (storey > 0 ? `${storey}` : `B${1 - storey}`);
export const floorName = (floor: number): string => (floor < 0 ? `b${-floor}` : `${floor}`);

export function layOut({ storeys, basements = [], bays, baysY }: Building): Grid {
  const space = baysY !== undefined;
  const spans = { x: bays, y: baysY ?? [] };
  const [xs, ys] = [positions(spans.x), positions(spans.y)];
  const plan = { x: xs[xs.length - 1], y: ys[ys.length - 1] };
  const tributary = (direction: Direction, i: number): number =>
    plan[direction] ? ((spans[direction][i - 1] ?? 0) + (spans[direction][i] ?? 0)) / 2 / plan[direction] : 1;
  const onEdge = (direction: Direction, i: number): boolean =>
    plan[direction] > 0 && (i === 0 || i === spans[direction].length);
  const side = (exterior: boolean): string => (exterior ? "exterior" : "interior");

  const jointAt = (i: number, j: number, storey: number, height: number): Joint => {
    const column = space ? `${letters(i)}${j + 1}` : letters(i);
    const edges = [onEdge("x", i), onEdge("y", j)];
    const words = ["columns", side(edges.includes(true)), `line ${letters(i)}`];
    if (space) words.push(`line ${j + 1}`, `line ${column}`);
    if (!edges.includes(false)) words.push("corner");
    const name = `${column}${space ? "-" : ""}${floorName(storey)}`;
    const point = space ? [xs[i], ys[j], height] : [xs[i], height];
    return { name, storey, words, point, tributary: { x: tributary("x", i), y: tributary("y", j) }, beams: [] };
  };
  const beamBetween = (ends: [Joint, Joint], direction: Direction, bay: number, line: number): Bar => {
    const exterior = space ? onEdge(direction === "x" ? "y" : "x", line) : bay === 0 || bay === bays.length - 1;
    const words = ["beams", side(exterior), `bay ${bay + 1}`];
    if (space) words.push(direction, `line ${direction === "x" ? line + 1 : letters(line)}`);
    const name = `beam-${ends[0].name}-${ends[1].name}`;
    const beam: Bar = {
      name,
      storey: ends[0].storey,
      words,
      role: "beams",
      ends,
      length: spans[direction][bay],
      direction,
    };
    for (const joint of ends) joint.beams.push(beam);
    return beam;
  };

  const heights = [...basements, ...storeys];
  const levels = positions(heights);
  const floors: Floor[] = [];
  const bars: Bar[] = [];
  for (const [index, level] of levels.entries()) {
    const [storey, height] = [index - basements.length, level - levels[basements.length]];
    const rows = xs.map((_, i) => ys.map((_, j) => jointAt(i, j, storey, height)));
    const floor: Floor = {
      name: `floor ${floorName(storey)}`,
      storey,
      words: [],
      height,
      joints: rows.flat(),
      beams: [],
    };
    floors.push(floor);
    if (index === 0) continue;
    for (const [n, top] of floor.joints.entries()) {
      const foot = floors[index - 1].joints[n];
      const column: Bar = {
        name: `column-${top.name}`,
        storey,
        words: top.words,
        role: "columns",
        ends: [foot, top],
        length: heights[index - 1],
      };
      foot.above = top.below = column;
      bars.push(column);
      const [i, j] = [Math.floor(n / ys.length), n % ys.length];
      if (i > 0) floor.beams.push(beamBetween([rows[i - 1][j], top], "x", i - 1, j));
      if (j > 0) floor.beams.push(beamBetween([rows[i][j - 1], top], "y", j - 1, i));
    }
    bars.push(...floor.beams);
  }
  return { space, plan, floors, bars };
}
