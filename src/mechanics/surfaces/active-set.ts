import { CAP, CUT, type LinearisedHinge } from "./linearised-hinge.js";
import type { Response } from "./response.js";

const TOLERANCE = 1e-11;
const MAX_CHANGES = 200;
/** A plane repeats the active ones when they leave it less than this share of its stiffness. */
export const DEPENDENT = 1e-11;

/** A plane that holds a hinge's forces. */
export class Contact {
  owner: LinearisedHinge;
  multiplier = 0;
  curved = false;
  /** Whether the plane moves out as its hinge softens. */
  soft = false;
  readonly flow: Float64Array;
  readonly check: Float64Array;
  /** The fall of all hinges' forces per unit of multiplier. */
  readonly relief: Float64Array;

  constructor(owner: LinearisedHinge, rows: number) {
    this.owner = owner;
    this.flow = new Float64Array(owner.hinge.size);
    this.check = new Float64Array(owner.hinge.size);
    this.relief = new Float64Array(rows);
  }
}

/**
 * Returns the forces of linearised hinges to their planes, by the dual method of Goldfarb and Idnani (1983). It keeps
 * the active planes independent, so corners, and two ends that share one axial force, need no rules of their own.
 */
export class ActiveSet {
  readonly contacts: Contact[];
  count = 0;
  private readonly system: Float64Array;
  private readonly shift: Float64Array;
  private coupling = 0;

  constructor(hinges: LinearisedHinge[]) {
    const rows = hinges.length * hinges[0].hinge.size;
    const capacity = rows + hinges.length + 1;
    this.contacts = Array.from({ length: capacity }, () => new Contact(hinges[0], rows));
    this.system = new Float64Array(capacity * capacity);
    this.shift = new Float64Array(capacity);
  }

  /** Moves `forces` and sets the hinges' multipliers. False if no flow can satisfy the planes: a mechanism. */
  solve(hinges: LinearisedHinge[], response: Response, forces: Float64Array): boolean {
    this.count = 0;
    for (let change = 0; change < MAX_CHANGES; change++) {
      this.sumMultipliers(hinges);
      let worst = -1;
      let largest = TOLERANCE * (1 + change);
      for (let h = 0; h < hinges.length; h++) {
        if (hinges[h].row < 0) continue;
        hinges[h].findViolation(forces);
        if (hinges[h].violation > largest) {
          largest = hinges[h].violation;
          worst = h;
        }
      }
      if (worst < 0) return true;
      if (this.count === this.contacts.length || !this.admit(hinges[worst], response, forces)) return false;
    }
    return false;
  }

  private sumMultipliers(hinges: LinearisedHinge[]): void {
    for (let h = 0; h < hinges.length; h++) hinges[h].multiplier = hinges[h].curveMultiplier = 0;
    for (let k = 0; k < this.count; k++) {
      const { owner, multiplier, soft, curved } = this.contacts[k];
      if (soft) owner.multiplier += multiplier;
      if (curved) owner.curveMultiplier += multiplier;
    }
  }

  /** Raises the multiplier of the owner's violated plane until it holds, letting go of planes that would pull. */
  private admit(owner: LinearisedHinge, response: Response, forces: Float64Array): boolean {
    const { contacts, shift } = this;
    const entering = contacts[this.count];
    this.describe(entering, owner, response);
    this.couple(entering, entering);
    const own = Math.abs(this.coupling);
    let violation = owner.violation;
    for (;;) {
      const { count } = this;
      this.findShift(entering);
      this.couple(entering, entering);
      let stiffness = this.coupling;
      let leaving = -1;
      let step = Infinity;
      for (let k = 0; k < count; k++) {
        this.couple(entering, contacts[k]);
        stiffness -= this.coupling * shift[k];
        if (shift[k] > 1e-12 && contacts[k].multiplier / shift[k] < step) {
          step = contacts[k].multiplier / shift[k];
          leaving = k;
        }
      }
      if (stiffness > DEPENDENT * own && violation / stiffness <= step) {
        step = violation / stiffness;
        leaving = -1;
      }
      if (!(step < Infinity)) return false;
      shift[count] = -1;
      for (let k = 0; k <= count; k++) {
        const { relief } = contacts[k];
        const change = step * shift[k];
        contacts[k].multiplier -= change;
        for (let r = 0; r < response.size; r++) forces[r] += change * relief[r];
      }
      if (leaving < 0) {
        this.count++;
        return true;
      }
      violation -= step * stiffness;
      const spare = contacts[leaving];
      for (let k = leaving; k < count; k++) contacts[k] = contacts[k + 1];
      contacts[count] = spare;
      this.count--;
    }
  }

  private describe(contact: Contact, owner: LinearisedHinge, { matrix, stride, size }: Response): void {
    const { flow, check, relief } = contact;
    const { momentFlow } = owner.hinge;
    contact.owner = owner;
    contact.multiplier = 0;
    contact.curved = owner.kind === CUT;
    contact.soft = !momentFlow || owner.kind !== CAP;
    for (let i = 0; i < flow.length; i++) flow[i] = check[i] = owner.normal[i];
    if (momentFlow && contact.soft) {
      flow[0] = 0;
      check[0] -= owner.drift;
    }
    for (let r = 0; r < size; r++) {
      let sum = 0;
      for (let i = 0; i < flow.length; i++) sum += matrix[r * stride + owner.row + i] * flow[i];
      relief[r] = sum;
    }
  }

  /** The fall of one plane's violation per unit of another's multiplier. */
  private couple(plane: Contact, flowing: Contact): void {
    const { check, owner } = plane;
    let sum = owner === flowing.owner && plane.soft && flowing.soft ? owner.modulus : 0;
    for (let i = 0; i < check.length; i++) sum += check[i] * flowing.relief[owner.row + i];
    this.coupling = sum;
  }

  /** How fast each active multiplier must fall, as the entering one rises, for its plane to keep holding. */
  private findShift(entering: Contact): void {
    const { contacts, count, system, shift } = this;
    for (let k = 0; k < count; k++) {
      for (let l = 0; l < count; l++) {
        this.couple(contacts[k], contacts[l]);
        system[k * count + l] = this.coupling;
      }
      this.couple(contacts[k], entering);
      shift[k] = this.coupling;
    }
    for (let k = 0; k < count; k++) {
      for (let l = k + 1; l < count; l++) {
        const factor = system[l * count + k] / system[k * count + k];
        for (let j = k + 1; j < count; j++) system[l * count + j] -= factor * system[k * count + j];
        shift[l] -= factor * shift[k];
      }
    }
    for (let k = count - 1; k >= 0; k--) {
      for (let j = k + 1; j < count; j++) shift[k] -= system[k * count + j] * shift[j];
      shift[k] /= system[k * count + k];
    }
  }
}
