import type { Command } from "./command.js";
import { hysteresisCommand } from "./hysteresis.js";

/** In the order of `--help`. */
export const COMMANDS: Command[] = [hysteresisCommand];
