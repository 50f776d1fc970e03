import type { Fault } from "../faults.js";
import { LIMITS } from "../files/limits.js";
import { readText } from "../files/text.js";
import { type Position, parseYaml } from "./yaml.js";

export type Path = readonly (string | number)[];
export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Mapping)[key];
  }
  return value;
}

/** "members.top.nodes[1]". */
export function describePath(path: Path): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : i ? `.${key}` : key)).join("");
}

/** Data from a user's file, or a part of it, that can say where each of its values came from. */
export class Document {
  readonly file: string;
  readonly value: unknown;
  private readonly position: (path: Path) => Position | undefined;
  private readonly prefix: Path;

  constructor(file: string, value: unknown, position: (path: Path) => Position | undefined, prefix: Path = []) {
    this.file = file;
    this.value = value;
    this.position = position;
    this.prefix = prefix;
  }

  at(...path: Path): Document {
    const position = (inner: Path): Position | undefined => this.position([...path, ...inner]);
    return new Document(this.file, valueAt(this.value, path), position, [...this.prefix, ...path]);
  }

  /** Data derived from this document's. `origin` leads from a place in it back to the place that it came from. */
  with(value: unknown, origin: (path: Path) => Path = (path) => path): Document {
    return new Document(this.file, value, (path) => this.position(origin(path)), this.prefix);
  }

  /** A fault at `path`, or at as much of that path as the file has. */
  fault(path: Path, message: string): Fault {
    const place = describePath([...this.prefix, ...path]);
    return { file: this.file, ...this.position(path), message: place ? `${place}: ${message}` : message };
  }
}

/** Data that a program built, so it has no lines. `label` stands for the file in messages. */
export function documentOf(value: unknown, label: string): Document {
  return new Document(label, value, () => undefined);
}

/** Reads YAML or JSON text. Throws `InputError`. */
export function parseDocument(text: string, file: string): Document {
  const { value, position } = parseYaml(text, file);
  return new Document(file, value, position);
}

export function readDocument(path: string): Document {
  return parseDocument(readText(path, LIMITS.documentBytes), path);
}
