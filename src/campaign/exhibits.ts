/** Runs that only the report needs. They are stored like any other, but belong to no job and to no table. */
import type { StaticSettings } from "../analysis/outcomes.js";
import { type Frame, type Motion, type Run, runKey } from "../study/jobs.js";
import { unpackModel } from "../study/packed-model.js";
import type { Plan } from "../study/plan.js";
import { type Campaign, workOrder } from "./run-jobs.js";
import { shareOf } from "./shard.js";
import type { SpectrumSettings } from "./tasks/exhibits.js";

const MOST_FRAMES = 24;
/** Where the frames are mere cases of a calibration or draws of a sample. */
const MOST_SAMPLES = 3;
const MOST_MOTIONS = 200;
export const SPECTRUM: SpectrumSettings = { from: 0.05, to: 10, count: 61 };

/** All the items, or `most` of them at even intervals from the first to the last. */
export function spread<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(most - 1, 1))]);
}

/** The frames that the report shows one by one, and the records whose spectra it draws. */
export const featuredFrames = ({ frames, settings }: Plan): readonly Frame[] =>
  spread(
    frames,
    settings.reliability || settings.analysis.type.endsWith("-magnification") ? MOST_SAMPLES : MOST_FRAMES,
  );
export const featuredMotions = ({ motions }: Plan): readonly Motion[] => spread(motions, MOST_MOTIONS);

export const sketchRun = ({ model }: Frame): Run => ({ task: "sketch", model, settings: {} });
export const spectrumRun = ({ hash }: Motion): Run => ({ task: "spectrum", motion: hash, settings: SPECTRUM });

/** For a collapse study that has no pushover of its own. */
export function pushoverRun({ settings }: Plan, { model, summary }: Frame): Run | undefined {
  if (settings.p695 || !["ida", "stripes"].includes(settings.analysis.type)) return undefined;
  const height = summary.storeyHeights.reduce((sum, storey) => sum + storey, 0);
  const push: StaticSettings = {
    load: { mode: "x" },
    control: "displacement",
    node: unpackModel(model).levels?.at(-1) as string,
    dof: "ux",
    to: Number((Math.min(settings.collapse.drift, 0.1) * height).toPrecision(6)),
    steps: 100,
    stopAt: 0.6,
  };
  return { task: "static", model, settings: push };
}

/** Makes this shard's share of the exhibits that are not stored. */
export async function storeExhibits({ plan, shakings, journal, pool, shard }: Campaign): Promise<void> {
  const runs = [
    ...featuredFrames(plan).flatMap((frame) => [sketchRun(frame), pushoverRun(plan, frame) ?? []].flat()),
    ...featuredMotions(plan).map(spectrumRun),
  ];
  const byKey = new Map(runs.map((run) => [runKey(run, plan.solverVersion), run]));
  const missing = [...shareOf(byKey, shard)].filter(([key]) => !journal.get(key));
  await Promise.all(missing.map(async ([key, run]) => journal.append(key, await pool.run(workOrder(run, shakings)))));
}
