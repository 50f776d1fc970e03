import { bucklingFactors } from "../../analysis/buckling.js";
import type { BucklingResult } from "../../study/analyses/buckling.js";
import type { TaskInputs } from "./task.js";

export function buckling(settings: { load: string; modes: number }, { frame }: TaskInputs): BucklingResult {
  return { status: "completed", factors: bucklingFactors(frame(), settings) };
}
