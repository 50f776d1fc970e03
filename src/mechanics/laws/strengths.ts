import { compressionOf } from "./chang-mander/envelope.js";
import { type LawDefinition, strengthOf } from "./definitions.js";
import { Mander } from "./mander.js";

/** The stresses of a plastic stress block, both positive: Infinity for an elastic law, no tension for concrete. */
export function plasticStrengths(law: LawDefinition): { tension: number; compression: number } {
  switch (law.type) {
    case "elastic":
      return { tension: Infinity, compression: Infinity };
    case "kent-park":
    case "sargin":
      return { tension: 0, compression: law.fc };
    case "mander":
      return { tension: 0, compression: new Mander(law).strength };
    case "chang-mander":
      return { tension: 0, compression: compressionOf(law).strength };
    case "buckling-brace":
      return { tension: law.fy, compression: law.buckling };
    case "del-savio":
    case "end-plate":
      throw new Error("a joint is no material");
    case "han":
      return { tension: 0, compression: law.strength };
    case "kishi-chen":
    case "li-shen":
      return { tension: law.capacity, compression: law.capacity };
    case "menegotto-pinto":
    case "multilinear":
    case "shen":
      return { tension: strengthOf(law), compression: strengthOf(law) };
    default:
      return { tension: strengthOf(law), compression: strengthOf(law.negative, law) };
  }
}
