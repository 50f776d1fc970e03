import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

export interface RandomStream {
  /** Uniform between 0 and 1, both excluded, so that any quantile function can take it. */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Uniform over 0 … count − 1. */
  integer(count: number): number;
}

/** One 32-bit word of state from a text: FNV-1a, then the finishing mix of MurmurHash3. */
function hashWord(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A stream that depends only on the seed and the key, so that no draw depends on the order in which work is done. */
export function randomStream(seed: number, key = ""): RandomStream {
  const generator = xoroshiro128plusFromState([0, 1, 2, 3].map((word) => hashWord(`${word}:${seed}:${key}`)));
  const uniform = (): number => uniformFloat64(generator) || uniform();
  return {
    uniform,
    // Box and Muller (1958).
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    integer: (count) => uniformInt(generator, 0, count - 1),
  };
}

/** The items in a random order (Fisher and Yates). */
export function shuffled<T>(items: readonly T[], stream: RandomStream): T[] {
  const order = [...items];
  for (let i = order.length - 1; i > 0; i--) {
    const j = stream.integer(i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** As many items again, drawn with replacement. */
export function resampled<T>(items: readonly T[], stream: RandomStream): T[] {
  return items.map(() => items[stream.integer(items.length)]);
}
