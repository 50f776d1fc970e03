/** The messages between the main thread and the workers. */
import type { Shaking } from "../analysis/shaking.js";
import type { PackedModel } from "../study/packed-model.js";

export interface WorkOrder {
  task: string;
  model?: PackedModel;
  /** Its samples are in shared memory, so sending it copies none. */
  shaking?: Shaking;
  settings: object;
}

export interface Batch {
  orders: WorkOrder[];
  /** In shared memory. The worker keeps it at the order in hand, from 1, so that a crash or a hang has a culprit. */
  cursor: Int32Array;
}

export interface FinishedRun {
  /** The result as the journal holds it. Fresh and resumed campaigns both read this text, and so agree to the bit. */
  json: string;
  milliseconds: number;
  /** Gzipped JSON. */
  histories?: Uint8Array;
}

/** Short runs travel in batches of about this duration, which hides the cost of a message but keeps storing prompt. */
export const BATCH_MILLISECONDS = 20;
