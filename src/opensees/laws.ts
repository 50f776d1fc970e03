/** Materials and springs as OpenSees's uniaxial materials. */
import { createLaw, type LawDefinition } from "../mechanics/laws/create-law.js";
import { type ImkLambdas, type ImkLaw, stiffnessOf, strengthOf } from "../mechanics/laws/definitions.js";
import { Mander } from "../mechanics/laws/mander.js";
import { type Argument, command, quoted, type Script } from "./script.js";

export const MATERIALS = "Materials and springs";

/** Stands for a rotation, strain or energy that is never reached. */
const NEVER = 1e9;

const STEEL_KEYS = "type E k fy yield";
const IMK_KEYS = `${STEEL_KEYS} capRatio preCap postCap residual ultimate lambda negative`;
const KEYS = new Map([
  ["elastic", "type E k"],
  ["bilinear", `${STEEL_KEYS} hardening negative`],
  ["menegotto-pinto", `${STEEL_KEYS} hardening sharpness isotropic`],
  ["multilinear", `${STEEL_KEYS} points`],
  ["kent-park", "type fc peakStrain residual residualStrain"],
  ["mander", "type E fc peakStrain pressure ultimate"],
  ["imk-bilinear", IMK_KEYS],
  ["imk-peak-oriented", IMK_KEYS],
  ["imk-pinching", `${IMK_KEYS} pinchForce pinchDeformation`],
]);

export function addMaterial(script: Script, [type, ...args]: Argument[], comment?: string): number {
  const tag = script.nextTag("material");
  script.add(MATERIALS, { ...command("uniaxialMaterial", type, tag, ...args), comment });
  return tag;
}

function imkArguments(law: ImkLaw): Argument[] {
  const sides = [undefined, law.negative].flatMap((given) => {
    const { preCap, postCap, ultimate = NEVER, capRatio, residual } = { ...law, ...given };
    return [preCap, postCap, ultimate, strengthOf(given, law), capRatio, residual];
  });
  const { lambda = 0 } = law;
  const modes: (keyof ImkLambdas)[] =
    law.type === "imk-bilinear"
      ? ["strength", "postCap", "unloading"]
      : ["strength", "postCap", "reloading", "unloading"];
  const capacities = modes.map((mode) => (typeof lambda === "number" ? lambda : lambda[mode]) || NEVER);
  // Every exponent c is one, and so are the two rates D.
  const args = [stiffnessOf(law), ...sides, ...capacities, ...modes.map(() => 1), 1, 1];
  if (law.type === "imk-pinching") return ["IMKPinching", ...args, law.pinchForce, law.pinchDeformation];
  return [law.type === "imk-bilinear" ? "IMKBilin" : "IMKPeakOriented", ...args];
}

function argumentsOf(script: Script, law: LawDefinition, place: string): Argument[] {
  switch (law.type) {
    case "elastic":
      return ["Elastic", stiffnessOf(law)];
    case "bilinear": {
      const [E, fy, hardening] = [stiffnessOf(law), strengthOf(law), law.hardening ?? 0];
      if (!law.negative) return ["Steel01", fy, E, hardening];
      const plastic = ["ElasticPP", (1 - hardening) * E, fy / E, -strengthOf(law.negative, law) / E];
      return ["Parallel", addMaterial(script, plastic), addMaterial(script, ["Elastic", hardening * E])];
    }
    case "menegotto-pinto": {
      const { hardening = 0, sharpness = 20, isotropic = 0 } = law;
      return [
        "Steel02",
        strengthOf(law),
        stiffnessOf(law),
        hardening,
        sharpness,
        0.925,
        0.15,
        isotropic,
        1,
        isotropic,
        1,
      ];
    }
    case "multilinear": {
      const corners = [[strengthOf(law) / stiffnessOf(law), strengthOf(law)], ...law.points];
      const [strain, stress] = corners[corners.length - 1];
      return ["MultiLinear", ...corners.flat(), 1000 * strain, stress];
    }
    case "kent-park":
      return ["Concrete01", -law.fc, -law.peakStrain, -law.residual * law.fc, -law.residualStrain];
    case "mander": {
      const { strength, peakStrain } = new Mander(law);
      if (law.ultimate)
        script.differs(place, "Concrete04 loses its strength at once at the ultimate strain, not by degrees");
      return ["Concrete04", -strength, -peakStrain, -(law.ultimate ?? 1), law.E];
    }
    case "imk-bilinear":
    case "imk-peak-oriented":
    case "imk-pinching":
      return imkArguments(law);
    default:
      script.lacks(place, `the law ${quoted(law.type)} (an elastic one would stand in)`);
      return ["Elastic", createLaw(law).initialTangent];
  }
}

/** The tag of one of a model's materials or springs. */
export function lawTag(script: Script, table: "materials" | "springs", name: string, law: LawDefinition): number {
  const place = `${table}.${name}`;
  return script.once(place, () => {
    const keys = KEYS.get(law.type);
    if (keys) script.knowsKeys(place, law, keys);
    return addMaterial(script, argumentsOf(script, law, place), quoted(name));
  });
}
