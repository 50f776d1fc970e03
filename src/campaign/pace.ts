import { setImmediate } from "node:timers/promises";

const SLICE_MS = 50;

/** For long loops on the main thread: await `breathe()` when it is `due`, so that Ctrl-C and results get through. */
export class Pace {
  private readonly signal: AbortSignal | undefined;
  private breathedAt = performance.now();

  constructor(signal?: AbortSignal) {
    this.signal = signal;
  }

  get due(): boolean {
    return performance.now() - this.breathedAt > SLICE_MS;
  }

  async breathe(): Promise<void> {
    await setImmediate();
    this.signal?.throwIfAborted();
    this.breathedAt = performance.now();
  }
}
