/** Options that several commands share. An error thrown while coercing one is reported as a mistake in usage. */
import { isShard, type Shard } from "../campaign/shard.js";

const MOST_THREADS = 1024;

/** yargs gives a list for an option that is repeated; the last one counts. */
export const lastGiven = (given: string | string[]): string => [given].flat().at(-1) as string;

export const threadsOption = {
  type: "string",
  requiresArg: true,
  describe: "Worker threads (default: one a core)",
  coerce(given: string | string[]): number {
    const threads = Number(lastGiven(given));
    if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
    throw new Error(`--threads needs a whole number from 1 to ${MOST_THREADS}, not "${given}"`);
  },
} as const;

export const shardOption = {
  type: "string",
  requiresArg: true,
  describe: "I/N: run share I of N, counting from 1",
  coerce(given: string | string[]): Shard {
    const [, index, count] = (/^(\d+)\/(\d+)$/.exec(lastGiven(given)) ?? []).map(Number);
    if (isShard({ index, count })) return { index, count };
    throw new Error(`--shard needs I/N with I from 1 to N, such as 1/4, not "${given}"`);
  },
} as const;

export const studyArgument = { type: "string", demandOption: true, describe: "A study in YAML or JSON" } as const;
export const folderArgument = { type: "string", demandOption: true, describe: "A results folder" } as const;
