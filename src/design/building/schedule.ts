import type { ModelFault } from "../../structure/model.js";
import type { Scheduled } from "./definition.js";
import { type Grid, type Site, storeyName } from "./grid.js";
import type { Notes } from "./notes.js";

type Path = ModelFault["path"];

interface Selector {
  matches(site: Site): boolean;
  /** The highest rank that matches wins. */
  rank: number;
}

type Rule<T> = { value: T; path: Path } | { cases: (Selector & { key: string; rule: Rule<T> })[]; path: Path };

const PLACES = new Map(Object.entries({ beams: 4, columns: 4, x: 5, y: 5, exterior: 6, interior: 6, corner: 7 }));
const STOREYS = /^(b?[1-9]\d*|roof)(?:\s*[-–]\s*(b?[1-9]\d*|roof))?$/i;
const VOCABULARY = "3, 1-3, B1, roof, typical, exterior, interior, corner, beams, columns, x, y, line A or bay 2";

/** Reads the values of a building that may vary by storey and by place. */
export class Schedules {
  private readonly words: Set<string>;
  private readonly lowest: number;
  private readonly roof: number;
  private readonly notes: Notes;

  constructor({ floors, bars }: Grid, notes: Notes) {
    this.words = new Set(bars.flatMap(({ words }) => words));
    this.lowest = floors[1].storey;
    this.roof = floors[floors.length - 1].storey;
    this.notes = notes;
  }

  /** Gives each site's value and its place in the building's definition, if it has one. */
  located<T>(given: Scheduled<T> | undefined, ...path: Path): (site: Site) => { value: T; path: Path } | undefined {
    const rule = given === undefined ? { cases: [], path } : this.compile(given, path);
    return (site) => this.apply(rule, site);
  }

  of<T>(given: Scheduled<T> | undefined, ...path: Path): (site: Site) => T | undefined {
    const located = this.located(given, ...path);
    return (site) => located(site)?.value;
  }

  private apply<T>(rule: Rule<T>, site: Site): { value: T; path: Path } | undefined {
    if ("value" in rule) return rule;
    let best: { rank: number; key: string; found: { value: T; path: Path } } | undefined;
    for (const { matches, rank, key, rule: inner } of rule.cases) {
      if (best && rank < best.rank) break;
      const found = matches(site) ? this.apply(inner, site) : undefined;
      if (found && best && found.value !== best.found.value) {
        this.notes.error(
          [...rule.path, key],
          `"${best.key}" and "${key}" give different values to the same places`,
          site.name,
        );
      }
      if (found) best ??= { rank, key, found };
    }
    return best?.found;
  }

  private compile<T>(given: Scheduled<T>, path: Path): Rule<T> {
    if (typeof given !== "object" || given === null) return { value: given, path };
    if (Array.isArray(given)) {
      const first = this.roof + 1 - given.length;
      if (first !== 1 && first !== this.lowest) {
        this.notes.error(path, `a list needs one value a storey, so ${this.roof}, not ${given.length}`);
      }
      const rules = given.map((part, i) => this.compile(part, [...path, i]));
      const matching = (i: number) => (site: Site) => site.storey === first + i;
      return {
        path,
        cases: rules.map((rule, i) => ({ key: storeyName(first + i), rule, rank: 0, matches: matching(i) })),
      };
    }
    const cases = Object.entries(given).flatMap(([key, part]) => {
      const selector = this.selector(key, [...path, key]);
      return selector ? [{ ...selector, key, rule: this.compile<T>(part, [...path, key]) }] : [];
    });
    return { path, cases: cases.sort((a, b) => b.rank - a.rank) };
  }

  private selector(key: string, path: Path): Selector | undefined {
    if (key === "typical") return { rank: 0, matches: () => true };
    const range = STOREYS.exec(key);
    if (range) return this.storeys(range[1], range[2], path);
    const numbered = /^(line|bay) /.test(key);
    const rank = numbered ? (/[A-Z]\d/.test(key) ? 9 : 8) : PLACES.get(key);
    if (rank === undefined) this.notes.error(path, `selects nothing; write one like ${VOCABULARY}`);
    else if (numbered && !this.words.has(key)) this.notes.error(path, `this building has no ${key}`);
    else return { rank, matches: ({ words }) => words.includes(key) };
    return undefined;
  }

  private storeys(first: string, last: string | undefined, path: Path): Selector {
    const number = (text: string): number =>
      /^roof$/i.test(text) ? this.roof : /^b/i.test(text) ? 1 - Number(text.slice(1)) : Number(text);
    const ends = [number(first), number(last ?? first)];
    // "2-roof" is empty in a building of one storey, but "B1-B2" is "B2-B1".
    const [from, to] = last === "roof" ? ends : ends.toSorted((a, b) => a - b);
    if (last !== "roof" && (from > this.roof || to < this.lowest))
      this.notes.warning(path, "this building has no such storey");
    return { rank: last ? 1 : first === "roof" ? 3 : 2, matches: ({ storey }) => storey >= from && storey <= to };
  }
}
