/**
 * Writes the 6 × 6 stiffness of a plane member: the basic tangent `k` carried to the nodes, plus two geometric terms.
 * `chord` holds the chord's cosine, sine and 1/L, then N/L, then (Mi + Mj)/L², which couples stretch and sway. They
 * travel in an array because V8 allocates for a double passed to a call that it does not inline.
 */
export function planeStiffness(chord: Float64Array, k: Float64Array, out: Float64Array): void {
  const c = chord[0];
  const s = chord[1];
  const inverseLength = chord[2];
  const sway = chord[3];
  const shear = chord[4];
  // Terms for the motion of the second node relative to the first, along (a) and across (t) the chord.
  const aa = k[0];
  const at = shear - (k[1] + k[2]) * inverseLength;
  const ta = shear - (k[3] + k[6]) * inverseLength;
  const tt = sway + (k[4] + k[5] + k[7] + k[8]) * inverseLength * inverseLength;
  const xx = c * c * aa - c * s * (at + ta) + s * s * tt;
  const xy = c * s * (aa - tt) + c * c * at - s * s * ta;
  const yx = c * s * (aa - tt) + c * c * ta - s * s * at;
  const yy = s * s * aa + c * s * (at + ta) + c * c * tt;
  out[0] = out[21] = xx;
  out[1] = out[22] = xy;
  out[6] = out[27] = yx;
  out[7] = out[28] = yy;
  out[3] = out[18] = -xx;
  out[4] = out[19] = -xy;
  out[9] = out[24] = -yx;
  out[10] = out[25] = -yy;
  for (let end = 1; end <= 2; end++) {
    const rotation = 3 * end - 1;
    const acrossForce = -(k[3 + end] + k[6 + end]) * inverseLength;
    const fx = c * k[end] - s * acrossForce;
    const fy = s * k[end] + c * acrossForce;
    out[rotation] = -fx;
    out[6 + rotation] = -fy;
    out[18 + rotation] = fx;
    out[24 + rotation] = fy;
    const basic = 3 * end;
    const row = 6 * rotation;
    const acrossMoment = -(k[basic + 1] + k[basic + 2]) * inverseLength;
    const mx = c * k[basic] - s * acrossMoment;
    const my = s * k[basic] + c * acrossMoment;
    out[row] = -mx;
    out[row + 1] = -my;
    out[row + 2] = k[basic + 1];
    out[row + 3] = mx;
    out[row + 4] = my;
    out[row + 5] = k[basic + 2];
  }
}
