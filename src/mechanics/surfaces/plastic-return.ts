import type { State } from "../state.js";
import { ActiveSet, type Contact, DEPENDENT } from "./active-set.js";
import type { Hinge } from "./hinge.js";
import { LinearisedHinge } from "./linearised-hinge.js";
import { Response } from "./response.js";

/** What lies between the hinges. Its tangent is symmetric. */
export interface ElasticBody {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  update(): boolean;
}

const MAX_ITERATIONS = 80;
/** On the hinges' forces over their capacities. The last step is applied to first order. */
const TOLERANCE = 1e-9;
/** Round-off in those forces grows with the weight of the surface's curvature, which is huge beside a tip. */
const ROUND_OFF = 1e-14;
/** The share of the elastic stiffness that a yielding body's tangent keeps, so that a node between hinges is held. */
const RESIDUAL_STIFFNESS = 1e-7;
/** A concave patch may take no more than this share of the stiffness that resists a turning of the normal. */
const CONCAVE_LIMIT = 0.75;

/**
 * The backward-Euler return of all of a body's hinges at once, with its consistent tangent. It is Newton's method on
 * the closest-point problem, each step of which is a small quadratic program (sequential quadratic programming).
 */
export class PlasticReturn {
  /** The caller writes the total deformation before `update`. */
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  /** Whether the last update flowed. */
  yielding = false;
  /** The body's plastic deformations come first, then each hinge's slots. All start at zero. */
  readonly stateSize: number;

  private readonly body: ElasticBody;
  private readonly hinges: LinearisedHinge[];
  private readonly response: Response;
  private readonly activeSet: ActiveSet;
  /** The components of the yielding hinges, in the order in which they began to. */
  private rows = 0;
  private readonly forces: Float64Array;
  private readonly increments: Float64Array;
  /** The fall of the body's forces per plastic deformation, a row for each component. */
  private readonly relief: Float64Array;
  private readonly flowed: Float64Array;

  constructor(body: ElasticBody, hinges: Hinge[]) {
    const size = body.force.length;
    const rows = hinges.length * hinges[0].size;
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = body.tangent.slice();
    this.stateSize = size + 2 * rows;
    this.body = body;
    this.hinges = hinges.map((hinge) => new LinearisedHinge(hinge));
    this.response = new Response(rows + size, hinges[0].size);
    this.activeSet = new ActiveSet(this.hinges);
    this.forces = new Float64Array(rows + size);
    this.increments = new Float64Array(rows);
    this.relief = new Float64Array(rows * size);
    this.flowed = new Float64Array(size);
  }

  /** Where a hinge's plastic deformations begin, from the start of the state. They are times the surface's scale. */
  slotOf(hinge: number): number {
    return this.force.length + 2 * hinge * this.hinges[hinge].hinge.size;
  }

  /** Whether a hinge yielded in the last update. */
  flows(hinge: number): boolean {
    return this.hinges[hinge].row >= 0;
  }

  update(state: State, at: number): boolean {
    const { body, hinges, deformation, force, tangent, flowed } = this;
    const { committed, trial } = state;
    const size = force.length;
    this.rows = 0;
    for (let j = 0; j < size; j++) flowed[j] = 0;
    for (let h = 0; h < hinges.length; h++) {
      hinges[h].row = -1;
      hinges[h].hinge.recall(state, at + this.slotOf(h));
    }
    for (let iteration = 0; ; iteration++) {
      for (let j = 0; j < size; j++) body.deformation[j] = deformation[j] - committed[at + j] - flowed[j];
      if (iteration === MAX_ITERATIONS || !body.update()) return false;
      for (let h = 0; h < hinges.length; h++) {
        const { hinge, row } = hinges[h];
        hinge.load(body.force);
        if (row >= 0 || !hinge.yields()) continue;
        hinges[h].begin(this.rows);
        for (let i = 0; i < hinge.size; i++) this.increments[this.rows++] = 0;
      }
      for (let j = 0; j < size; j++) force[j] = body.force[j];
      if (this.rows === 0) break;
      if (!this.project()) return false;
      if (this.advance()) break;
    }
    this.yielding = this.rows > 0;
    if (this.yielding) this.condense(false);
    else for (let j = 0; j < tangent.length; j++) tangent[j] = body.tangent[j];
    for (let j = 0; j < size; j++) trial[at + j] = committed[at + j] + flowed[j];
    for (let h = 0; h < hinges.length; h++) hinges[h].hinge.store(state, at + this.slotOf(h));
    return Number.isFinite(force[0] + force[1]);
  }

  /** One Newton step: finds the hinges' next forces and the multipliers that lead there. */
  private project(): boolean {
    const { hinges, response, forces, increments, relief, rows } = this;
    const { matrix, stride } = response;
    const stiffness = this.body.tangent;
    const size = this.force.length;
    for (let h = 0; h < hinges.length; h++) {
      const { hinge, row } = hinges[h];
      for (let i = 0; row >= 0 && i < hinge.size; i++) {
        forces[row + i] = hinge.force[i];
        for (let j = 0; j < size; j++) {
          let sum = 0;
          for (let l = 0; l < size; l++) sum += stiffness[j * size + l] * hinge.rows[i * size + l];
          relief[(row + i) * size + j] = sum;
        }
      }
    }
    this.fillResponse();
    for (let r = 0; r < rows; r++) for (let s = 0; s < rows; s++) forces[r] += matrix[r * stride + s] * increments[s];
    for (let h = 0; h < hinges.length; h++) if (hinges[h].row >= 0) hinges[h].linearise(matrix, stride);
    response.size = rows;
    this.releaseCurvature(true);
    return this.activeSet.solve(hinges, response, forces);
  }

  private fillResponse(): void {
    const { hinges, relief, rows } = this;
    const { matrix, stride } = this.response;
    const size = this.force.length;
    for (let h = 0; h < hinges.length; h++) {
      const { hinge, row } = hinges[h];
      for (let i = 0; row >= 0 && i < hinge.size; i++) {
        for (let s = 0; s < rows; s++) {
          let sum = s === row + i ? hinge.hardening[i] : 0;
          for (let j = 0; j < size; j++) sum += hinge.rows[i * size + j] * relief[s * size + j];
          matrix[(row + i) * stride + s] = sum;
        }
      }
    }
  }

  private releaseCurvature(exact: boolean): void {
    const { hinges, response } = this;
    const { flow, check } = response;
    for (let h = 0; h < hinges.length; h++) {
      const { hinge, row, terms, weights, directions } = hinges[h];
      for (let k = 0; row >= 0 && k < terms; k++) {
        for (let i = 0; i < hinge.size; i++) flow[i] = check[i] = directions[k * hinge.size + i];
        if (hinge.momentFlow) flow[0] = 0;
        if (!exact) check[0] = flow[0];
        response.probe(row);
        if (weights[k] * response.stiffness < -CONCAVE_LIMIT) weights[k] = -CONCAVE_LIMIT / response.stiffness;
        response.resistance = 1 / weights[k];
        response.release(row, this.forces);
      }
    }
  }

  /** Takes over the projected plastic deformations. True if they have settled. */
  private advance(): boolean {
    const { hinges, forces, increments, relief, flowed, force } = this;
    const { contacts, count } = this.activeSet;
    const size = force.length;
    let settled = true;
    for (let j = 0; j < size; j++) flowed[j] = 0;
    for (let h = 0; h < hinges.length; h++) {
      const owner = hinges[h];
      const { hinge, row, directions } = owner;
      if (row < 0) continue;
      const { increment } = hinge;
      const first = hinge.momentFlow ? 1 : 0;
      for (let i = 0; i < hinge.size; i++) increment[i] = 0;
      let tolerance = TOLERANCE;
      for (let k = 0; k < owner.terms; k++) {
        tolerance += ROUND_OFF * Math.abs(owner.weights[k]);
        let turn = 0;
        for (let i = 0; i < hinge.size; i++) turn += directions[k * hinge.size + i] * forces[row + i];
        turn *= owner.weights[k];
        for (let i = first; i < hinge.size; i++) increment[i] += turn * directions[k * hinge.size + i];
        // Near a tip the normal can still be turning while the forces hardly move.
        if (Math.abs(turn) > 1e5 * tolerance * owner.curveMultiplier && owner.curveMultiplier > 0) settled = false;
      }
      for (let k = 0; k < count; k++) {
        const contact = contacts[k];
        if (contact.owner !== owner) continue;
        for (let i = 0; i < hinge.size; i++) increment[i] += contact.multiplier * contact.flow[i];
      }
      if (!(owner.levelGap <= 100 * tolerance)) settled = false;
      for (let i = 0; i < hinge.size; i++) {
        if (!(Math.abs(forces[row + i] - hinge.force[i]) <= tolerance)) settled = false;
        hinge.force[i] = forces[row + i];
        const change = increment[i] - increments[row + i];
        increments[row + i] = increment[i];
        for (let j = 0; j < size; j++) {
          flowed[j] += increment[i] * hinge.rows[i * size + j];
          force[j] -= change * relief[(row + i) * size + j];
        }
      }
    }
    return settled;
  }

  /**
   * The consistent tangent: the body's own rows join the response, and every flow of the last step is released.
   * Under moment flow it is unsymmetric, and its symmetric part is indefinite and stalls the frame's iteration. So
   * unless `exact`, the change of the moment capacity with the axial force is left out, which makes it symmetric.
   */
  condense(exact: boolean): void {
    const { response, relief, rows, tangent } = this;
    const { matrix, stride } = response;
    const { contacts, count } = this.activeSet;
    const elastic = this.body.tangent;
    const size = this.force.length;
    this.fillResponse();
    for (let j = 0; j < size; j++) {
      const line = (rows + j) * stride;
      for (let r = 0; r < rows; r++) matrix[line + r] = matrix[r * stride + rows + j] = relief[r * size + j];
      for (let l = 0; l < size; l++) matrix[line + rows + l] = elastic[j * size + l];
    }
    response.size = rows + size;
    this.releaseCurvature(exact);
    for (let k = 0; k < count; k++) this.releaseContact(contacts[k], k, exact);
    for (let j = 0; j < size; j++) {
      for (let l = 0; l < size; l++) {
        const plastic = matrix[(rows + j) * stride + rows + l];
        tangent[j * size + l] = plastic + RESIDUAL_STIFFNESS * (elastic[j * size + l] - plastic);
      }
    }
  }

  /** A hinge's planes share one level, so all but the first are released as their difference from it. */
  private releaseContact(contact: Contact, index: number, exact: boolean): void {
    const { response } = this;
    const { flow, check } = response;
    const { contacts } = this.activeSet;
    const { owner } = contact;
    let first = contact;
    for (let k = index - 1; k >= 0 && contact.soft; k--) {
      if (contacts[k].owner === owner && contacts[k].soft) first = contacts[k];
    }
    let own = 0;
    for (let i = 0; i < flow.length; i++) {
      flow[i] = contact.flow[i] - (first === contact ? 0 : first.flow[i]);
      check[i] = contact.check[i] - (first === contact ? 0 : first.check[i]);
      own += contact.check[i] * contact.relief[owner.row + i];
    }
    if (!exact) check[0] = flow[0];
    response.resistance = first === contact && contact.soft ? owner.modulus : 0;
    response.probe(owner.row);
    if (Math.abs(response.resistance + response.stiffness) > DEPENDENT * Math.abs(own)) {
      response.release(owner.row, this.forces);
    }
  }
}
