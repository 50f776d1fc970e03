import { gaussLegendre, gaussLobatto } from "../../../numerics/quadrature.js";
import { FibreSection } from "../../sections/fibre-section.js";
import type { SectionResponse } from "../../sections/response.js";
import type { SectionDefinition } from "../../sections/section.js";
import { fibresOf } from "../../sections/shapes.js";
import type { State } from "../../state.js";
import type { Member, MemberContext } from "../member.js";
import { DisplacementMember } from "./displacement-member.js";
import { MixedMember } from "./mixed-member.js";
import { SectionChain } from "./section-chain.js";

export const FORMULATIONS = ["force", "displacement", "mixed"] as const;
const DEFAULT_POINTS = 5;

/** The keys of a member that integrates sections along its length. */
export interface DistributedDefinition {
  /** `force` by default. */
  formulation?: (typeof FORMULATIONS)[number];
  points?: number;
  /** Mixed members only: the parabolic offset at mid-span over the length, along local y and z. */
  bow?: number;
  bowWeak?: number;
}

export interface FibreDefinition extends DistributedDefinition {
  element: "fibre";
}

/** `section` is the same everywhere, or given for each share of the length from the first node. */
export function createDistributed(
  { formulation = "force", points = DEFAULT_POINTS, bow, bowWeak }: DistributedDefinition,
  context: MemberContext,
  section: SectionResponse | ((place: number) => SectionResponse),
): Member {
  const rule = formulation === "displacement" ? gaussLegendre(points) : gaussLobatto(points);
  const sections = rule.points.map((place) => (typeof section === "function" ? section(place) : section));
  if (formulation === "displacement") return new DisplacementMember(context, sections, rule);
  if (formulation === "mixed") return new MixedMember(context, sections, rule, bow, bowWeak);
  return new SectionChain(context, sections, rule);
}

/** Members of one frame share their sections' constants, which then stay in the processor's cache. */
const meshed = new WeakMap<State, Map<SectionDefinition, FibreSection>>();

export function createFibreMember(definition: FibreDefinition, context: MemberContext): Member {
  const { state, section, dimension, materials } = context;
  if (section.shape === "general") throw new Error("a fibre member needs a section with a shape");
  const known = meshed.get(state) ?? new Map<SectionDefinition, FibreSection>();
  const response =
    known.get(section) ?? new FibreSection(state.arena, dimension, fibresOf(section, dimension), materials);
  meshed.set(state, known.set(section, response));
  return createDistributed(definition, context, response);
}
