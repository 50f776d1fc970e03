import type { ArgumentsCamelCase, Argv } from "yargs";

interface CommandDefinition<Options> {
  /** The name and positional arguments, such as `run <study>`. */
  usage: string;
  summary: string;
  options(parser: Argv): Argv<Options>;
  /**
   * Gives the exit code, or nothing for 0, and throws `InputError` or `UsageError` for bad input. Import what does the
   * work here, with `await import`, so that the other commands and `--help` start fast.
   */
  run(options: ArgumentsCamelCase<Options>): Promise<number | undefined> | Promise<void>;
}

/** Adds a command to the parser. */
export type Command = (parser: Argv) => Argv;

/** A mistake on the command line itself. The exit code is 2. */
export class UsageError extends Error {}

export function defineCommand<Options>({ usage, summary, options, run }: CommandDefinition<Options>): Command {
  return (parser) =>
    parser.command(usage, summary, options, async (parsed) => {
      process.exitCode = (await run(parsed)) ?? 0;
    });
}
