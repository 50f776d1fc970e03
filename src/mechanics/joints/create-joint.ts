import type { JointDefinition } from "./definitions.js";
import { DelSavio } from "./del-savio.js";
import { EndPlate } from "./end-plate.js";
import type { Joint } from "./joint.js";

export function createJoint(definition: JointDefinition): Joint {
  return definition.type === "del-savio" ? new DelSavio(definition) : new EndPlate(definition);
}
