import { KERNEL_BINARY } from "./kernel-binary.generated.js";

const PAGE_BYTES = 65536;
const FIRST_BYTES = 64 * PAGE_BYTES;
/** The collector counts an arena's whole size, so thousands of small frames are built faster in small ones. */
const SMALL_BYTES = 4 * PAGE_BYTES;
const LARGEST_BYTES = 16384 * PAGE_BYTES;

let compiled: WebAssembly.Module | undefined;

/** Thrown when an arena is too small; `withArena` then starts again with a larger one. */
export class ArenaFull extends Error {
  constructor() {
    super("the model needs more than 1 GiB of solver memory");
  }
}

/**
 * Memory that the engine and its kernels share. An array's `byteOffset` is its address in a kernel.
 * It never grows, because growing would detach every array handed out so far.
 */
export class Arena {
  readonly bytes: number;
  private readonly buffer: ArrayBuffer;
  private readonly exports: WebAssembly.Exports;
  /** The first page holds the kernels' own constants. */
  private used = PAGE_BYTES;

  constructor(bytes = FIRST_BYTES) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BINARY, "base64"));
    const memory = new WebAssembly.Memory({ initial: bytes / PAGE_BYTES });
    this.exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    this.buffer = memory.buffer;
    this.bytes = bytes;
  }

  /** The kernels, typed by the interface that their one caller declares. */
  kernels<Kernels>(): Kernels {
    return this.exports as Kernels;
  }

  /** Zeroed and 64-byte aligned, with room for a vector instruction to run past an odd length. */
  doubles(length: number): Float64Array {
    return new Float64Array(this.buffer, this.claim(8 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.buffer, this.claim(4 * length), length);
  }

  integersFrom(values: ArrayLike<number>): Int32Array {
    const array = this.integers(values.length);
    array.set(values);
    return array;
  }

  private claim(bytes: number): number {
    const address = this.used;
    this.used += Math.ceil(bytes / 64) * 64;
    if (this.used > this.bytes) throw new ArenaFull();
    return address;
  }
}

/** Runs `build` in an arena that is large enough for it. Pages that are never touched cost no memory. */
export function withArena<Built>(build: (arena: Arena) => Built, isSmall = false): Built {
  for (let bytes = isSmall ? SMALL_BYTES : FIRST_BYTES; ; bytes *= 4) {
    try {
      return build(new Arena(bytes));
    } catch (error) {
      if (!(error instanceof ArenaFull) || bytes >= LARGEST_BYTES) throw error;
    }
  }
}
