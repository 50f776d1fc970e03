import type { LawDefinition } from "../../../mechanics/laws/create-law.js";
import { sum } from "../../../statistics/descriptive.js";

interface Numbers {
  [key: string]: number | string | Numbers | undefined;
}

export const isSummable = (law: LawDefinition): boolean => "k" in law && law.type !== "multilinear";

/** The moment at which a spring's curve turns, if it does. */
export function strengthOfSpring(law: LawDefinition, negative = false): number {
  const own = "capacity" in law ? law.capacity : "yield" in law ? law.yield : undefined;
  return (negative && "negative" in law ? law.negative?.yield : undefined) ?? own ?? Infinity;
}

/** The weighted mean of each number that the first has, over those that have it. */
function meanOf(parts: [Numbers, number][]): Numbers {
  const entries = Object.entries(parts[0][0]).map(([key, first]) => {
    const having = parts.filter(([part]) => typeof part[key] === typeof first);
    if (typeof first === "object") return [key, meanOf(having.map(([part, weight]) => [part[key] as Numbers, weight]))];
    if (typeof first !== "number") return [key, first];
    return [key, sum(having.map(([part, weight]) => weight * Number(part[key]))) / sum(having.map(([, w]) => w))];
  });
  return Object.fromEntries(entries);
}

/**
 * One spring for several that turn together. Stiffness and strength add. It has the type that holds most of the
 * strength, and its other keys are the means, by strength, over the springs of that type.
 */
export function sumSprings(laws: LawDefinition[]): LawDefinition {
  const k = sum(laws.map((law) => ("k" in law ? (law.k ?? 0) : 0)));
  const [positive, negative] = [false, true].map((side) => sum(laws.map((law) => strengthOfSpring(law, side))));
  if (positive === Infinity) return { type: "elastic", k };
  const ofType = (type: string): LawDefinition[] => laws.filter((law) => law.type === type);
  const [{ type }] = laws.toSorted(
    (a, b) =>
      sum(ofType(b.type).map((law) => strengthOfSpring(law))) - sum(ofType(a.type).map((law) => strengthOfSpring(law))),
  );
  const { negative: _, ...mean } = meanOf(
    ofType(type).map((law) => [law as unknown as Numbers, strengthOfSpring(law)]),
  );
  const lopsided = Math.abs(negative / positive - 1) > 1e-6 && (type === "bilinear" || "preCap" in mean);
  const strength = {
    ["capacity" in mean ? "capacity" : "yield"]: positive,
    ...(lopsided && { negative: { yield: negative } }),
  };
  return { ...mean, k, ...strength } as unknown as LawDefinition;
}
