import { aggregate, type Report } from "../aggregate/aggregate.js";
import type { Journal } from "../campaign/journal.js";
import { Pace } from "../campaign/pace.js";
import type { Plan } from "../study/plan.js";
import { type Context, Evidence } from "./evidence.js";
import type { Content } from "./markup.js";
import { type File, Page } from "./page.js";
import { answerSection, headingOf } from "./sections/answer.js";
import { calibrationSection } from "./sections/calibration.js";
import { comparisonSection } from "./sections/comparison.js";
import { frameSection, framesOverview } from "./sections/frames.js";
import { methodSection, provenanceSection } from "./sections/method.js";
import { parameterSection } from "./sections/parameters.js";
import { recordsSection } from "./sections/records.js";
import { reliabilitySection } from "./sections/reliability.js";
import { riskSection } from "./sections/risk.js";

async function* reportFiles(context: Context, signal?: AbortSignal): AsyncGenerator<File> {
  const { page, evidence } = context;
  const pace = new Pace(signal);
  page.section("Answer", answerSection(context));
  page.section("Calibration", calibrationSection(context));
  page.section("Reliability", reliabilitySection(context));
  page.section("Frames compared", comparisonSection(context));
  page.section("Results by parameter", parameterSection(context));
  page.section("Hazard and risk", riskSection(context));
  const frames: Content[] = [framesOverview(context)];
  for (const frame of evidence.featured) {
    frames.push(frameSection(context, frame));
    if (pace.due) await pace.breathe();
  }
  page.section(context.plan.frames.length > 1 ? "Frame by frame" : "The frame", frames);
  page.section("Ground motions", recordsSection(context));
  page.section("Method and assumptions", methodSection(context));
  page.section("Provenance", provenanceSection(context));
  yield { name: "report.html", text: page.text(headingOf(context)) };
  yield* page.files;
}

/** Writes the tables, `report.html` and its figures, from the plan and the journal alone. */
export function writeResults(directory: string, plan: Plan, journal: Journal, signal?: AbortSignal): Promise<Report> {
  const evidence = new Evidence(plan, journal);
  return aggregate(directory, plan, journal, signal, {
    table: evidence.table,
    job: (replay) => evidence.job(replay),
    frame: (frame) => evidence.frame(frame),
    files: (report) => reportFiles({ plan, report, evidence, page: new Page() }, signal),
  });
}
