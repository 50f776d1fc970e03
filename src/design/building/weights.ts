import type { Building } from "./definition.js";
import type { Bar, Floor, Grid, Joint } from "./grid.js";
import type { Notes } from "./notes.js";
import type { Schedules } from "./schedule.js";

/** Where the weight of each floor goes. All are forces, positive downward. */
export interface Weights {
  /** That of the floor's mass. */
  seismic: Map<Floor, number>;
  /** The gravity load that reaches each joint from its own floor. */
  joints: Map<Joint, number>;
  /** The rest of the gravity load, which other columns of the building carry. */
  leaning: Map<Floor, number>;
  /** The compression in each column. */
  axial: Map<Bar, number>;
}

export function shareWeights(building: Building, grid: Grid, schedules: Schedules, notes: Notes): Weights {
  const [weightOf, factorOf, shareOf, loadOf] = (["weights", "gravityFactor", "frameShare", "jointLoads"] as const).map(
    (key) => schedules.of<number>(building[key], key),
  );
  const weights: Weights = { seismic: new Map(), joints: new Map(), leaning: new Map(), axial: new Map() };
  for (const floor of grid.floors.slice(1).reverse()) {
    const weight = weightOf(floor);
    if (weight === undefined && floor.storey > 0) notes.error(["weights"], "a floor has no weight", floor.name);
    const gravity = (weight ?? 0) * (factorOf(floor) ?? 1);
    const share = shareOf(floor) ?? 1;
    let rest = gravity;
    for (const joint of floor.joints) {
      const given = loadOf(joint);
      if (building.jointLoads !== undefined && given === undefined)
        notes.error(["jointLoads"], "a joint has no load", joint.name);
      const load = given ?? share * gravity * joint.tributary.x * joint.tributary.y;
      weights.joints.set(joint, load);
      if (joint.below) weights.axial.set(joint.below, load + (joint.above ? (weights.axial.get(joint.above) ?? 0) : 0));
      rest -= load;
    }
    if (rest < -1e-3 * gravity && floor.storey > 0 && weight !== undefined) {
      notes.error(["jointLoads"], "they add up to more than the weight times gravityFactor", floor.name);
    }
    weights.seismic.set(floor, weight ?? 0);
    weights.leaning.set(floor, rest > 1e-9 * gravity && floor.storey > 0 ? rest : 0);
  }
  return weights;
}
