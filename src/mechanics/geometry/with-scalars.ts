import type { Transformation } from "./transformation.js";

/** Passes a member's scalar freedoms, which come last in its nodal and its basic vectors, round a transformation. */
export class WithScalars implements Transformation {
  private readonly innerTangent: Float64Array;
  private readonly innerStiffness: Float64Array;
  private readonly basic: Float64Array;
  private readonly nodal: Float64Array;

  /**
   * `statics` carries a change of basic force to the nodes: it is `inner`, less any P-Δ term. `size` counts the basic
   * deformations that they know of, and `count` the scalars.
   */
  constructor(
    private readonly inner: Transformation,
    private readonly statics: Transformation,
    private readonly size: number,
    private readonly count: number,
  ) {
    this.innerTangent = new Float64Array(size * size);
    this.innerStiffness = new Float64Array(4 * size * size);
    this.basic = new Float64Array(size);
    this.nodal = new Float64Array(2 * size);
  }

  deform(displacement: Float64Array, deformation: Float64Array): boolean {
    const { size, count } = this;
    for (let s = 0; s < count; s++) deformation[size + s] = displacement[2 * size + s];
    return this.inner.deform(displacement, deformation);
  }

  resist(basicForce: Float64Array, nodalForce: Float64Array): void {
    const { size, count } = this;
    this.inner.resist(basicForce, nodalForce);
    for (let s = 0; s < count; s++) nodalForce[2 * size + s] = basicForce[size + s];
  }

  stiffen(basicForce: Float64Array, basicTangent: Float64Array, stiffness: Float64Array): void {
    const { size, count, innerTangent, innerStiffness, basic, nodal, statics } = this;
    const ends = 2 * size;
    const width = size + count;
    const nodalWidth = ends + count;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) innerTangent[i * size + j] = basicTangent[i * width + j];
    }
    this.inner.stiffen(basicForce, innerTangent, innerStiffness);
    for (let i = 0; i < ends; i++) {
      for (let j = 0; j < ends; j++) stiffness[i * nodalWidth + j] = innerStiffness[i * ends + j];
    }
    for (let s = 0; s < count; s++) {
      const row = (size + s) * width;
      const nodalRow = (ends + s) * nodalWidth;
      for (let i = 0; i < size; i++) basic[i] = basicTangent[i * width + size + s];
      statics.resist(basic, nodal);
      for (let i = 0; i < ends; i++) stiffness[i * nodalWidth + ends + s] = nodal[i];
      for (let j = 0; j < size; j++) basic[j] = basicTangent[row + j];
      statics.resist(basic, nodal);
      for (let j = 0; j < ends; j++) stiffness[nodalRow + j] = nodal[j];
      for (let t = 0; t < count; t++) stiffness[nodalRow + ends + t] = basicTangent[row + size + t];
    }
  }
}
