import type { Command } from "./command.js";
import { hysteresisCommand } from "./hysteresis.js";
import { recordsCommand } from "./records.js";

/** In the order of `--help`. */
export const COMMANDS: Command[] = [recordsCommand, hysteresisCommand];
