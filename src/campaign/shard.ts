/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export function isShard({ index, count }: Shard): boolean {
  return Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count;
}

/**
 * The shard, from 1, of the job at this position in the plan. Each block of `count` jobs gives every shard one, but
 * turned by the golden ratio from block to block: plain round-robin could give one shard the longest record every time.
 */
export function shardOf(position: number, count: number): number {
  const turn = Math.floor(((Math.floor(position / count) * 0.6180339887498949) % 1) * count);
  return ((position + turn) % count) + 1;
}

export function* shareOf<Job>(jobs: Iterable<Job>, shard?: Shard): Generator<Job> {
  let position = 0;
  for (const job of jobs) {
    if (!shard || shardOf(position++, shard.count) === shard.index) yield job;
  }
}
