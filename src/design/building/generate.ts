import type { Model, ModelFault } from "../../structure/model.js";
import type { UnitSystem } from "../../structure/unit-systems.js";
import type { Building } from "./definition.js";
import { Draft, tidy } from "./draft.js";
import { firstModePattern } from "./elastic-analysis.js";
import { addFloors, freeGrowingBeams } from "./floors.js";
import { addLateralLoad, codePattern, directionsOf } from "./lateral.js";
import { addMembers } from "./members.js";
import { Notes } from "./notes.js";
import { type Catalogue, Profiles } from "./profiles.js";
import { Scheme } from "./scheme.js";
import { sizeMembers } from "./sizing.js";

const DAMPING = { ratio: 0.02 };

/** The model of a building. Throws `ModelError`; its paths, like those of the warnings, start inside the building. */
export function generateBuilding(
  building: Building,
  units: UnitSystem,
  catalogue: Catalogue,
): { model: Model; warnings: ModelFault[] } {
  const notes = new Notes();
  const scheme = new Scheme(building, units, notes);
  const profiles = new Profiles(scheme, catalogue);
  if (building.design) sizeMembers(scheme, profiles, building.design);
  else profiles.assign();
  notes.throwErrors();

  const draft = new Draft(units);
  addFloors(scheme, draft);
  addMembers(scheme, draft, building.element);
  notes.throwErrors();
  for (const direction of directionsOf(scheme)) {
    const { lateral } = building;
    const pattern =
      lateral === "code"
        ? codePattern(scheme)
        : lateral === "first-mode"
          ? firstModePattern(scheme, direction)
          : lateral;
    addLateralLoad(scheme, draft, direction, pattern);
  }
  freeGrowingBeams(scheme, draft);
  return { model: tidy({ ...draft.model, damping: DAMPING }), warnings: notes.warnings };
}
