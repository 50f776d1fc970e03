import { EXIT } from "./exit-codes.js";
import { say } from "./output.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Turns Ctrl-C, or a scheduler's SIGTERM, into an abort of `work` and the exit code 130. */
export async function interruptibly(note: string, work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  // Not `once`: under npm the signal arrives twice, from the terminal and passed on.
  const abort = (): void => controller.abort();
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    say(`Interrupted. ${note}`);
    return EXIT.interrupted;
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}
