import type { State } from "../state.js";

/** The committed rotation freedoms follow the four entries of the quaternion. */
const FREEDOMS = 4;

/**
 * The finite rotation of a node in space. Rotations do not add, so the change of the node's three rotation freedoms
 * since the last commit is taken as a rotation vector, in global axes, and applied after the committed rotation.
 * Only a single step has to stay below a full turn.
 */
export class Orientation {
  /** The unit quaternion (w, x, y, z) that `update` found. */
  readonly quaternion = Float64Array.of(1, 0, 0, 0);
  private readonly state: State;
  private readonly slot: number;
  private readonly first: number;

  /** `first` is the place of the node's rx among the displacements. */
  constructor(state: State, first: number) {
    this.state = state;
    this.slot = state.reserve(FREEDOMS + 3);
    this.first = first;
    state.trial[this.slot] = state.committed[this.slot] = 1;
  }

  update(displacement: Float64Array): void {
    const { quaternion, slot, first } = this;
    const { committed, trial } = this.state;
    let x = displacement[first] - committed[slot + FREEDOMS];
    let y = displacement[first + 1] - committed[slot + FREEDOMS + 1];
    let z = displacement[first + 2] - committed[slot + FREEDOMS + 2];
    const halfSquared = (x * x + y * y + z * z) / 4;
    let w: number;
    let scale: number;
    if (halfSquared < 1e-4) {
      w = 1 - halfSquared * (1 / 2 - halfSquared * (1 / 24 - halfSquared / 720));
      scale = 1 / 2 - halfSquared * (1 / 12 - halfSquared * (1 / 240 - halfSquared / 10080));
    } else {
      const half = Math.sqrt(halfSquared);
      w = Math.cos(half);
      scale = Math.sin(half) / (2 * half);
    }
    x *= scale;
    y *= scale;
    z *= scale;
    const w0 = committed[slot];
    const x0 = committed[slot + 1];
    const y0 = committed[slot + 2];
    const z0 = committed[slot + 3];
    // One Newton step towards unit length, so that round-off cannot build up over a long record.
    const unit = 1.5 - 0.5 * (w0 * w0 + x0 * x0 + y0 * y0 + z0 * z0);
    trial[slot] = quaternion[0] = unit * (w * w0 - x * x0 - y * y0 - z * z0);
    trial[slot + 1] = quaternion[1] = unit * (w * x0 + x * w0 + y * z0 - z * y0);
    trial[slot + 2] = quaternion[2] = unit * (w * y0 + y * w0 + z * x0 - x * z0);
    trial[slot + 3] = quaternion[3] = unit * (w * z0 + z * w0 + x * y0 - y * x0);
    for (let axis = 0; axis < 3; axis++) trial[slot + FREEDOMS + axis] = displacement[first + axis];
  }

  /** Writes how far the rotation moves the tip of `vector`. */
  move(vector: Float64Array, movement: Float64Array): void {
    const { quaternion: q } = this;
    const x = 2 * (q[2] * vector[2] - q[3] * vector[1]);
    const y = 2 * (q[3] * vector[0] - q[1] * vector[2]);
    const z = 2 * (q[1] * vector[1] - q[2] * vector[0]);
    movement[0] = q[0] * x + q[2] * z - q[3] * y;
    movement[1] = q[0] * y + q[3] * x - q[1] * z;
    movement[2] = q[0] * z + q[1] * y - q[2] * x;
  }
}
