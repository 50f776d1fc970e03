import { type AccelerationUnit, accelerationUnit } from "../units.js";
import { NotAnAccelerogram, otherQuantityOf } from "./channel.js";
import { NUMBER, toNumber } from "./record-text.js";

/** What free text around the numbers states in so many words. */
export interface Statements {
  dt?: number;
  count?: number;
  unit?: AccelerationUnit;
  /** Named as the file's content, in words or by its unit. */
  other?: "velocity" | "displacement";
}

const IS = "(?: ?[=:,;]| of| is)? ?";
const STEP = new RegExp(
  String.raw`(?<![a-z])(?:dt|delta[ _]?t|time[ _]?(?:step|increment|interval)|sampl\w+[ _](?:interval|period))` +
    String.raw` ?(?:[([](m?s)(?:ec)?[)\]])?${IS}(${NUMBER})(?![.,]?\d)(?: ?(ms))?`,
  "gi",
);
const RATE = new RegExp(
  String.raw`sampl\w+[ _]?(?:rate|freq\w*) ?(?:[([]hz[)\]])?${IS}(${NUMBER})(?![.,]?\d| ?(?:k|m?s\b|sec))`,
  "gi",
);
const COUNT = new RegExp(
  String.raw`\b(?:npts|(?:number|no\.) of (?:data points|points|samples|data|values))${IS}(\d+)(?![.,]?\d)`,
  "gi",
);
const UNIT =
  /(?:\bunits?(?: ?[=:,;]| of| are| in)*|\bacc\w*(?: values| data| time \w+)?(?: are| is)?(?: in| ?[([])) ?[([]?([^\s,;)\]]+)/gi;
const OTHER_SERIES = /\b(velocity|displacement)(?: time[ -](?:series|history)| record| in | ?[([]|$)/i;
/** Such a line gives the unit of one figure, which need not be that of the series. */
const ABOUT_A_FIGURE = /\b(peak|max\w*|pg[avd]|rms|initial|spectral|shear|wave|depth|distance|elevation)\b/i;

/** A thing stated twice in two ways is taken as not stated, so that the user is asked. */
function only<T>(values: (T | undefined)[]): T | undefined {
  const distinct = new Set(values.filter((value) => value !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

export function statementsIn(lines: readonly string[]): Statements {
  const all = (pattern: RegExp, among = lines): string[][] => among.flatMap((line) => [...line.matchAll(pattern)]);
  const aboutSeries = lines.flatMap((line) => line.split(/[,;] |\. /)).filter((part) => !ABOUT_A_FIGURE.test(part));
  const spellings = all(UNIT, aboutSeries).map((match) => match[1].replace(/\.$/, ""));
  const unit = only(spellings.map(accelerationUnit));
  const named = aboutSeries.map((line) => OTHER_SERIES.exec(line)?.[1].toLowerCase() as Statements["other"]);
  const isAcceleration = unit !== undefined || aboutSeries.some((line) => /\baccel/i.test(line));
  return {
    dt: only([
      ...all(STEP).map(([, before, step, after]) => (toNumber(step) ?? 0) / (/ms/i.test(before + after) ? 1000 : 1)),
      ...all(RATE).map((match) => 1 / Number(match[1])),
    ]),
    count: only(all(COUNT).map((match) => Number(match[1]))),
    unit,
    other: isAcceleration ? undefined : [...named, ...spellings.map(otherQuantityOf)].find(Boolean),
  };
}

export interface Title {
  name: string;
  quantity?: "time" | "acceleration" | "velocity" | "displacement";
  unit?: AccelerationUnit;
  inMilliseconds: boolean;
}

function cellsOf(line: string, width: number): string[] | undefined {
  const text = line.replace(/^\s*(#|%|!|\/\/)+/, "").trim();
  const splits = [";", "\t", ",", / {2,}/].map((separator) => text.split(separator));
  splits.push(text.match(/[^\s([]+(?: ?[([][^)\]]*[)\]])?|[([][^)\]]*[)\]]/g) ?? []);
  return splits.map((cells) => cells.map((cell) => cell.trim()).filter(Boolean)).find(({ length }) => length === width);
}

/** The titles of `width` columns, from the last line above them, or the last two where units have their own. */
export function titlesIn(lines: readonly string[], width: number): Title[] | undefined {
  const [above, last] = [lines.at(-2), lines.at(-1)].map((line) => cellsOf(line ?? "", width));
  if (!last) return undefined;
  const bare = last.map((cell) => cell.replace(/^[([]|[)\]]$/g, ""));
  const areUnits = bare.every((cell) => accelerationUnit(cell) ?? otherQuantityOf(cell) ?? /^(m?s|sec|-)$/i.test(cell));
  const titles = (areUnits ? bare.map((unit, i) => `${above?.[i] ?? ""} (${unit})`) : last).map(titleOf);
  // Any line can be cut into as many words as there are columns; titles say what at least one column is.
  const isKnown = ({ name, quantity }: Title): boolean => quantity !== undefined || COMPONENT.test(name);
  const isSentence = titles.some(({ name }) => name.split(" ").length > 3 || /[=:]/.test(name));
  const isDelimited = width > 1 && /[;\t,]/.test(lines.at(-1) ?? "") && !titles.some(({ name }) => /^\d| /.test(name));
  return !isSentence && (titles.some(isKnown) || isDelimited) ? titles : undefined;
}

const COMPONENT = /^(a?[xyz]|[neuv]|n-?s|e-?w|u-?d|up|h[12]|north|east|vertical|(ch|channel|comp)[ _]?\d+)$/i;

function titleOf(cell: string): Title {
  const bracketed = /^(.*?) ?[([]([^)\]]*)[)\]]$/.exec(cell);
  const suffixed = /^(.+?)(?:_| in | )(g|gal|m?s|sec|[cm]?m(?:[_/]s(?:ec)?(?:\^?2|[_/]s)?)?)$/i.exec(cell);
  const [, name, spelling] = bracketed ?? suffixed ?? [cell, cell, ""];
  const written = spelling.replace(/^in /, "").replaceAll("_", "/");
  const unit = accelerationUnit(written);
  const isTime =
    /^(t|time|times|seconds?)$|^time[ _](?!hist|series)/i.test(name) || /^(m?s|sec|seconds)$/i.test(written);
  const byName = (
    [
      [/^acc/i, "acceleration"],
      [/^vel/i, "velocity"],
      [/^dis(p|$)/i, "displacement"],
    ] as const
  ).find(([pattern]) => pattern.test(name))?.[1];
  const quantity = isTime ? "time" : (otherQuantityOf(written) ?? byName ?? (unit && "acceleration"));
  return { name: name.trim(), quantity, unit, inMilliseconds: /^ms$/i.test(written) };
}

export function refuseStatedQuantity({ other }: Statements): void {
  if (other) throw new NotAnAccelerogram(other);
}
