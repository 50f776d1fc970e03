/** Where a run's result lies in the journal. */
export interface Place {
  /** A position in the journal's list of files. */
  file: number;
  offset: number;
  length: number;
  isError: boolean;
}

// A slot is four words of key, then the length (zero while empty), the file and error flag, and the offset's halves.
const WORDS = 8;
const LARGEST_LOAD = 0.75;

/** An open-addressing table from 128-bit keys to places: 32 bytes a slot, where a Map would take about 200 a run. */
export class KeyIndex {
  private slots = new Uint32Array(1024 * WORDS);
  private readonly words = new Uint32Array(4);
  private readonly wordBytes = Buffer.from(this.words.buffer);
  size = 0;

  get(key: string): Place | undefined {
    const { slots } = this;
    const at = this.find(key);
    if (slots[at + 4] === 0) return undefined;
    const offset = slots[at + 6] + slots[at + 7] * 2 ** 32;
    return { length: slots[at + 4], file: slots[at + 5] >>> 1, isError: (slots[at + 5] & 1) === 1, offset };
  }

  /** A later place replaces an earlier one, except that an error never replaces a result. */
  add(key: string, { file, offset, length, isError }: Place): void {
    if (this.size >= (LARGEST_LOAD * this.slots.length) / WORDS) this.grow();
    const { slots } = this;
    const at = this.find(key);
    if (slots[at + 4] === 0) this.size++;
    else if (isError && (slots[at + 5] & 1) === 0) return;
    slots.set(this.words, at);
    slots[at + 4] = length;
    slots[at + 5] = 2 * file + Number(isError);
    slots[at + 6] = offset % 2 ** 32;
    slots[at + 7] = offset / 2 ** 32;
  }

  private find(key: string): number {
    this.wordBytes.write(key, "hex");
    return this.probe(this.words, 0);
  }

  /** The key's slot, or the empty one where it belongs. Keys are hashes already, so their first word spreads well. */
  private probe(words: Uint32Array, from: number): number {
    const { slots } = this;
    const mask = slots.length / WORDS - 1;
    for (let slot = words[from] & mask; ; slot = (slot + 1) & mask) {
      const at = slot * WORDS;
      let same = 0;
      while (same < 4 && slots[at + same] === words[from + same]) same++;
      if (same === 4 || slots[at + 4] === 0) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Uint32Array(2 * old.length);
    for (let from = 0; from < old.length; from += WORDS) {
      if (old[from + 4] !== 0) this.slots.set(old.subarray(from, from + WORDS), this.probe(old, from));
    }
  }
}
