import { type ElasticDefinition, ElasticMember } from "./elastic.js";
import type { Member, MemberContext } from "./member.js";

/** The keys of a member that describe its interior, between any end springs. */
export type InteriorDefinition = ElasticDefinition;

export function createInterior(definition: InteriorDefinition, context: MemberContext): Member {
  switch (definition.element) {
    case "elastic":
      return new ElasticMember(context);
  }
}
