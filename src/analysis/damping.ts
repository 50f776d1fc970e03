import { type Damping, ModelError } from "../structure/model.js";
import type { Mode } from "./modes.js";

/** C = mass·M + stiffness·K, plus a ratio of its own in each of the first modes. */
export interface DampingCoefficients {
  mass: number;
  stiffness: number;
  modalRatios: number[];
}

const DEFAULT_RAYLEIGH_MODES = [1, 3];
const DEFAULT_MODAL_COUNT = 12;

/** How many modes it takes to work out this damping. */
export function modesForDamping(damping: Damping = {}): number {
  if ("ratio" in damping) return Math.max(...(damping.modes ?? DEFAULT_RAYLEIGH_MODES));
  if (!("modal" in damping)) return 0;
  return Array.isArray(damping.modal) ? damping.modal.length : (damping.count ?? DEFAULT_MODAL_COUNT);
}

export function dampingCoefficients(damping: Damping | undefined, modes: Mode[]): DampingCoefficients {
  const none = { mass: 0, stiffness: 0, modalRatios: [] };
  if (!damping || modes.length === 0) return none;
  const needed = modesForDamping(damping);
  if ("modal" in damping) {
    const { modal } = damping;
    if (Array.isArray(modal)) requireModes(needed, modes, "modal");
    return { ...none, modalRatios: Array.isArray(modal) ? modal : modes.slice(0, needed).map(() => modal) };
  }
  if (!("ratio" in damping)) return { ...none, mass: damping.mass ?? 0, stiffness: damping.stiffness ?? 0 };
  if (damping.modes) requireModes(needed, modes, "modes");
  const [first, second = first] = (damping.modes ?? DEFAULT_RAYLEIGH_MODES).map(
    (mode) => modes[Math.min(mode, modes.length) - 1].frequency,
  );
  const stiffness = (2 * damping.ratio) / (first + second);
  return { ...none, mass: stiffness * first * second, stiffness };
}

function requireModes(needed: number, modes: Mode[], key: string): void {
  if (needed <= modes.length) return;
  const message = `the damping names mode ${needed}, but the frame's masses give it only ${modes.length}`;
  throw new ModelError([{ path: ["damping", key], message }]);
}
