import { createJoint } from "../joints/create-joint.js";
import { isJoint } from "../joints/definitions.js";
import { JointedMember } from "../joints/jointed-member.js";
import type { LawDefinition } from "../laws/create-law.js";
import type { Law } from "../laws/law.js";
import type { State } from "../state.js";
import { EndSprings } from "./end-springs.js";
import type { Member } from "./member.js";

/** A pin on one basic freedom, or a spring as it is defined and as a law. */
export interface End {
  place: number;
  definition?: LawDefinition;
  law?: Law;
}

/** Puts a member between its pins and springs, and those between any joints. A truss has no moment to release. */
export function withEnds(inner: Member, ends: readonly End[], state: State): Member {
  const stiff = ends.filter(({ place }) => inner.initialStiffness[place * (inner.force.length + 1)] !== 0);
  const springs = stiff.filter(({ definition }) => !isJoint(definition));
  const joints = stiff.flatMap(({ place, definition }) =>
    isJoint(definition) ? [{ place, joint: createJoint(definition) }] : [],
  );
  const member = springs.length > 0 ? new EndSprings(inner, springs, state) : inner;
  return joints.length > 0 ? new JointedMember(member, joints, state) : member;
}
