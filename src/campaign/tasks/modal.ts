import type { ModalResult } from "../../study/analyses/modal.js";
import type { TaskInputs } from "./task.js";

export function modal({ modes }: { modes: number }, { frame }: TaskInputs): ModalResult {
  return { status: "completed", periods: frame().periods(modes) };
}
