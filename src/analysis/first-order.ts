/** Models that differ from another only in leaving out second-order effects, or yielding too. */
import { createLaw } from "../mechanics/laws/create-law.js";
import type { Damping, MemberDefinition, Model } from "../structure/model.js";
import { dampingCoefficients, modesForDamping } from "./damping.js";
import type { PreparedFrame } from "./prepared-frame.js";

function mapValues<From, To>(table: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, change(value)]));
}

function firstOrderMember({ geometry: _, ...member }: MemberDefinition): MemberDefinition {
  if (member.element === "second-order") return { ...member, element: "elastic" };
  if (member.element === "hinged") return { ...member, interior: "first-order", bow: undefined, bowWeak: undefined };
  if (!("formulation" in member) || member.formulation !== "mixed") return member;
  return { ...member, formulation: "force", bow: undefined, bowWeak: undefined };
}

/** Without P-Δ and P-δ. A bow acts only through P-δ, so it goes too. */
export function firstOrderModel(model: Model, damping = model.damping): Model {
  return { ...model, geometry: "linear", members: mapValues(model.members, firstOrderMember), damping };
}

export function isFirstOrder({ geometry, members }: Model): boolean {
  const isStraight = (member: MemberDefinition): boolean =>
    JSON.stringify(firstOrderMember(member)) === JSON.stringify({ ...member, geometry: undefined });
  return Object.values(members).every((member) => (member.geometry ?? geometry) === "linear" && isStraight(member));
}

const YIELDING_BEAMS: readonly string[] = ["fibre", "hinged", "stress-resultant"];

/** What a designer analyses: first-order, with every member and spring at its initial stiffness. */
export function linearModel(model: Model): Model {
  const { members, springs, ...rest } = firstOrderModel(model);
  return {
    ...rest,
    members: mapValues(members, (member) =>
      YIELDING_BEAMS.includes(member.element) ? { ...member, element: "elastic" } : member,
    ),
    springs: mapValues(springs, (law) => ({ type: "elastic", k: createLaw(law).initialTangent })),
  };
}

/** The damping that gives `twin`, whose periods are shorter, the damping matrix of `frame`. */
export function sharedDamping(frame: PreparedFrame, twin: PreparedFrame): Damping | undefined {
  const given = frame.structure.model.damping;
  if (!given || modesForDamping(given) === 0) return given;
  const modes = frame.modes(modesForDamping(given));
  const { mass, stiffness, modalRatios } = dampingCoefficients(given, modes);
  if (modalRatios.length === 0) return { mass, stiffness };
  const periods = twin.periods(modes.length);
  return { modal: modalRatios.map((ratio, i) => (ratio * periods[i]) / modes[i].period) };
}
