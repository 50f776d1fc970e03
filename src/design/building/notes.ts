import { ModelError, type ModelFault } from "../../structure/model.js";

type Path = ModelFault["path"];

const MOST_LISTED = 6;

/** Faults and warnings about a building. What many members have in common is said once, with a list of the cases. */
export class Notes {
  private readonly notes = new Map<string, { fatal: boolean; path: Path; message: string; cases: Set<string> }>();

  error(path: Path, message: string, instance?: string): void {
    this.add(true, path, message, instance);
  }

  warning(path: Path, message: string, instance?: string): void {
    this.add(false, path, message, instance);
  }

  get warnings(): ModelFault[] {
    return this.list(false);
  }

  throwErrors(): void {
    const errors = this.list(true);
    if (errors.length > 0) throw new ModelError(errors);
  }

  private add(fatal: boolean, path: Path, message: string, instance?: string): void {
    const key = `${path} ${message}`;
    const note = this.notes.get(key) ?? { fatal, path, message, cases: new Set() };
    if (instance) note.cases.add(instance);
    this.notes.set(key, note);
  }

  private list(fatal: boolean): ModelFault[] {
    return [...this.notes.values()]
      .filter((note) => note.fatal === fatal)
      .map(({ path, message, cases }) => {
        const more = cases.size > MOST_LISTED ? ` and ${cases.size - MOST_LISTED} more` : "";
        const listed = cases.size > 0 ? `: ${[...cases].slice(0, MOST_LISTED).join(", ")}${more}` : "";
        return { path, message: message + listed };
      });
  }
}
