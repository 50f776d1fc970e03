#!/usr/bin/env node
import { readFileSync } from "node:fs";
import yargs from "yargs";
import { describeFault, InputError } from "../study/faults.js";
import { UsageError } from "./command.js";
import { COMMANDS } from "./commands.js";
import { EXIT } from "./exit-codes.js";
import { say } from "./output.js";

/** Says what went wrong and gives the exit code. Only a bug shows its stack. */
function explain(error: unknown): number {
  if (error instanceof InputError) {
    for (const fault of error.faults) say(`error: ${describeFault(fault)}`);
    return EXIT.badInput;
  }
  if (error instanceof UsageError) {
    say(`error: ${error.message}\nSee sidesway --help.`);
    return EXIT.badInput;
  }
  if (error instanceof Error) say("syscall" in error ? `error: ${error.message}` : (error.stack ?? error.message));
  else say(`error: ${String(error)}`);
  return EXIT.failed;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const parser = yargs(process.argv.slice(2))
  .scriptName("sidesway")
  .version(version)
  .locale("en")
  .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false })
  .strict()
  .recommendCommands()
  .demandCommand(1, "name a command")
  .fail((message, error) => {
    throw error && error.name !== "YError" ? error : new UsageError(message);
  });
for (const addCommand of COMMANDS) addCommand(parser);

try {
  await parser.parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
