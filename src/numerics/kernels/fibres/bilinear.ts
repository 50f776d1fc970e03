import { Group, least, PAIR, Pair, RESULT, Result, strainOf } from "./layout";
import { scaleAdd } from "./power";

@unmanaged
class Constants {
  modulus: v128;
  compliance: v128;
  hardeningSlope: v128;
  upper: v128;
  lower: v128;
  /** Turns a stress margin into the section's measure of deformation. */
  marginScale: f64;
}

/** Its history is the plastic strain. Returns how far the group stays linear, which is negative if it yields. @inline */
export function sweepBilinear(group: Group, committed: usize, trial: usize, results: usize, space: bool): f64 {
  const law = changetype<Constants>(group.constants);
  let margin = f64x2.splat(Infinity);
  let history = group.history;
  for (let pair = group.pairs, end = group.pairsEnd; pair < end; pair += PAIR, results += RESULT, history += 16) {
    const strain = strainOf(changetype<Pair>(pair), trial, space);
    const plastic = v128.load(committed + history);
    const elastic = f64x2.mul(law.modulus, f64x2.sub(strain, plastic));
    const centre = f64x2.mul(law.hardeningSlope, strain);
    const upper = f64x2.add(centre, law.upper);
    const lower = f64x2.add(centre, law.lower);
    const stress = f64x2.pmax(f64x2.pmin(elastic, upper), lower);
    margin = f64x2.pmin(margin, f64x2.pmin(f64x2.sub(upper, elastic), f64x2.sub(elastic, lower)));
    v128.store(trial + history, scaleAdd(f64x2.sub(elastic, stress), law.compliance, plastic));
    const result = changetype<Result>(results);
    result.stress = stress;
    result.tangent = v128.bitselect(law.modulus, law.hardeningSlope, f64x2.eq(stress, elastic));
  }
  return least(margin) * law.marginScale;
}
