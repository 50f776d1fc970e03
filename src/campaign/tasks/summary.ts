import { ModelError } from "../../structure/model.js";
import type { Inspection } from "../../study/plan-frames.js";
import type { TaskInputs } from "./task.js";

export function summary(_settings: object, { frame }: TaskInputs): Inspection {
  try {
    return { status: "completed", summary: frame().summary };
  } catch (error) {
    if (error instanceof ModelError) return { status: "completed", faults: error.faults };
    throw error;
  }
}
