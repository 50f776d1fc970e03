import type { Plan } from "../study/plan.js";
import type { Journal } from "./journal.js";
import { Pace } from "./pace.js";
import { Replay } from "./replay.js";
import { longestFirst } from "./schedule.js";
import { shardOf } from "./shard.js";
import { countReplay, emptyShardTally, type ShardTally } from "./tally.js";

/** How far each of `count` shards is by the journal, whichever process stored its runs. */
export async function tallyShards(
  plan: Plan,
  journal: Journal,
  count: number,
  signal?: AbortSignal,
): Promise<ShardTally[]> {
  const tallies = Array.from({ length: count }, emptyShardTally);
  const ledger = { journal, solverVersion: plan.solverVersion };
  const pace = new Pace(signal);
  let position = 0;
  for (const job of longestFirst(plan)) {
    const tally = tallies[shardOf(position++, count) - 1];
    tally.jobs++;
    if (!journal.isEmpty) countReplay(tally, new Replay(job, ledger));
    if (pace.due) await pace.breathe();
  }
  return tallies;
}
