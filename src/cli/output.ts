/** Data goes to stdout, progress and messages to stderr. */
import { describeFault, type Fault } from "../study/faults.js";

export function print(text: string): void {
  process.stdout.write(text);
}

export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function warn(warnings: readonly Fault[]): void {
  for (const warning of warnings) say(`warning: ${describeFault(warning)}`);
}
