import type { ArgumentsCamelCase, Argv } from "yargs";

interface CommandDefinition<Options> {
  /** The name and positional arguments, such as `run <study>`. */
  usage: string;
  summary: string;
  /** For `--help`: what follows `sidesway`, and what it does. */
  examples?: [string, string][];
  options(parser: Argv): Argv<Options>;
  /**
   * Gives the exit code, or nothing for 0, and throws `InputError` or `UsageError` for bad input. Import what does the
   * work here, with `await import`, so that the other commands and `--help` start fast.
   */
  run(options: ArgumentsCamelCase<Options>): Promise<number | undefined> | Promise<void>;
}

/** Gives the exit code. */
export type Work = () => Promise<number>;

/** Adds a command to the parser. Its work goes to `choose`, since yargs renders help before any work that it awaits. */
export type Command = (parser: Argv, choose: (work: Work) => void) => Argv;

/** A mistake on the command line itself. The exit code is 2. */
export class UsageError extends Error {}

export function defineCommand<Options>(definition: CommandDefinition<Options>): Command {
  const { usage, summary, examples = [], options, run } = definition;
  const build = (parser: Argv): Argv<Options> =>
    options(parser).example(examples.map(([words, meaning]) => [`$0 ${words}`, meaning] as const));
  return (parser, choose) =>
    parser.command(usage, summary, build, (parsed) => {
      // yargs goes on to change this object, and takes out what followed `--`.
      const given = { ...parsed };
      choose(async () => (await run(given)) ?? 0);
    });
}
