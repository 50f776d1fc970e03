import type { Aggregator } from "./aggregator.js";

/** Not records.csv, which is the usual name of a manifest that could lie in the same folder. */
export const motions: Aggregator = ({ plan, tables, cautions }) => {
  if (plan.motions.length === 0) return undefined;
  const table = tables.open("motions.csv", ["record", "npts", "dt", "pga_g", "synthetic", "hash"]);
  for (const { id, points, dt, pga, synthetic, hash } of plan.motions)
    table.add([id, points, dt, pga, synthetic, hash]);
  const synthetic = plan.motions.filter((motion) => motion.synthetic).length;
  if (synthetic > 0) cautions.push(`${synthetic} of the ${plan.motions.length} records are synthetic, not recorded`);
  return undefined;
};
