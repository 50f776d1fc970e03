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
const LARGEST_LOAD = 0.8;
const GROWTH = 1.5;
/** Each grows by itself, so memory never doubles at once, and no array meets the engine's limit on length. */
const TABLES = 256;

/** The key's slot, or the empty one where it belongs. Keys are hashes already, so any word of theirs spreads well. */
function probe(slots: Uint32Array, words: Uint32Array, from: number): number {
  for (let at = ((words[from] >>> 1) % (slots.length / WORDS)) * WORDS; ; ) {
    let same = 0;
    while (same < 4 && slots[at + same] === words[from + same]) same++;
    if (same === 4 || slots[at + 4] === 0) return at;
    at += WORDS;
    if (at === slots.length) at = 0;
  }
}

function grown(old: Uint32Array): Uint32Array {
  const slots = new Uint32Array(Math.ceil((GROWTH * old.length) / WORDS) * WORDS);
  for (let from = 0; from < old.length; from += WORDS) {
    if (old[from + 4] === 0) continue;
    const at = probe(slots, old, from);
    for (let word = 0; word < WORDS; word++) slots[at + word] = old[from + word];
  }
  return slots;
}

/** Open-addressing tables from 128-bit keys to places: 40 to 60 bytes a run, where a Map would take about 200. */
export class KeyIndex {
  private readonly tables: Uint32Array[] = Array.from({ length: TABLES }, () => new Uint32Array(8 * WORDS));
  private readonly sizes = new Uint32Array(TABLES);
  private readonly words = new Uint32Array(4);
  private readonly wordBytes = Buffer.from(this.words.buffer);
  size = 0;

  get(key: string): Place | undefined {
    const slots = this.tables[this.load(key)];
    const at = probe(slots, this.words, 0);
    if (slots[at + 4] === 0) return undefined;
    const offset = slots[at + 6] + slots[at + 7] * 2 ** 32;
    return { length: slots[at + 4], file: slots[at + 5] >>> 1, isError: (slots[at + 5] & 1) === 1, offset };
  }

  /** A later place replaces an earlier one, except that an error never replaces a result. */
  add(key: string, { file, offset, length, isError }: Place): void {
    const { tables, sizes } = this;
    const table = this.load(key);
    if (sizes[table] * WORDS >= LARGEST_LOAD * tables[table].length) tables[table] = grown(tables[table]);
    const slots = tables[table];
    const at = probe(slots, this.words, 0);
    if (slots[at + 4] === 0) {
      sizes[table]++;
      this.size++;
    } else if (isError && (slots[at + 5] & 1) === 0) return;
    slots.set(this.words, at);
    slots[at + 4] = length;
    slots[at + 5] = 2 * file + Number(isError);
    slots[at + 6] = offset % 2 ** 32;
    slots[at + 7] = offset / 2 ** 32;
  }

  /** Puts the key in `words`, and gives its table. */
  private load(key: string): number {
    this.wordBytes.write(key, "hex");
    return this.wordBytes[15] % TABLES;
  }
}
