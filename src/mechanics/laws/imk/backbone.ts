import { type ImkLaw, stiffnessOf, strengthOf } from "../definitions.js";
import { BACKBONE, type Curve, FAR } from "./curve.js";
import { LOST, POST_CAP, STRENGTH } from "./slots.js";

/** One side's backbone: the lower of a hardening and a post-cap line, but not below the residual force. */
export class Backbone {
  readonly yieldDeformation: number;
  readonly hardeningSlope: number;
  readonly ultimate: number;
  private readonly yieldForce: number;
  private readonly residual: number;
  private readonly postCapSlope: number;
  private readonly postCapIntercept: number;
  private readonly flattens: boolean;

  constructor(definition: ImkLaw, negative: boolean) {
    const own = negative ? definition.negative : undefined;
    const preCap = own?.preCap ?? definition.preCap;
    this.yieldForce = strengthOf(own, definition);
    this.yieldDeformation = this.yieldForce / stiffnessOf(definition);
    const capForce = (own?.capRatio ?? definition.capRatio) * this.yieldForce;
    this.hardeningSlope = (capForce - this.yieldForce) / preCap;
    this.postCapSlope = -capForce / (own?.postCap ?? definition.postCap);
    this.postCapIntercept = capForce - this.postCapSlope * (this.yieldDeformation + preCap);
    this.residual = own?.residual ?? definition.residual;
    this.ultimate = own?.ultimate ?? definition.ultimate ?? FAR;
    this.flattens = definition.type === "imk-bilinear" && this.residual < 1;
  }

  /** Draws the deteriorated backbone; `at` is the law's offset, plus one for the negative side. */
  draw(state: Float64Array, at: number, curve: Curve): void {
    const { end, intercept, slope } = curve;
    const { residual } = this;
    const left = state[at + STRENGTH];
    const floor = left === LOST ? 0 : residual * this.yieldForce;
    const rise = left * this.hardeningSlope;
    const riseIntercept = left * (this.yieldForce - rise * this.yieldDeformation);
    const fall = this.postCapSlope * (this.flattens ? Math.max(0, left - residual) / (1 - residual) : 1);
    const fallIntercept = state[at + POST_CAP] * this.postCapIntercept;
    const cap = rise > fall ? (fallIntercept - riseIntercept) / (rise - fall) : FAR;
    const flat = left === LOST || riseIntercept + rise * cap <= floor;

    curve.first = BACKBONE;
    end[BACKBONE] = flat ? FAR : rise > 0 ? (floor - riseIntercept) / rise : -FAR;
    end[BACKBONE + 1] = flat ? FAR : cap;
    end[BACKBONE + 2] = flat || fall === 0 ? FAR : (floor - fallIntercept) / fall;
    end[BACKBONE + 3] = FAR;
    intercept[BACKBONE] = intercept[BACKBONE + 3] = floor;
    intercept[BACKBONE + 1] = riseIntercept;
    intercept[BACKBONE + 2] = fallIntercept;
    slope[BACKBONE + 1] = rise;
    slope[BACKBONE + 2] = fall;
  }
}
