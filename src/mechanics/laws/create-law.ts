import { createJoint } from "../joints/create-joint.js";
import { FreeJoint } from "../joints/free-joint.js";
import { Bilinear } from "./bilinear.js";
import { BucklingBrace } from "./buckling-brace.js";
import { ChangMander } from "./chang-mander/chang-mander.js";
import { compressionOf } from "./chang-mander/envelope.js";
import { Han } from "./chang-mander/han.js";
import type { LawDefinition } from "./definitions.js";
import { Elastic } from "./elastic.js";
import { Imk } from "./imk/imk.js";
import { KentPark } from "./kent-park.js";
import type { Law } from "./law.js";
import { Mander } from "./mander.js";
import { MenegottoPinto } from "./menegotto-pinto.js";
import { Multilinear } from "./multilinear.js";
import { Sargin } from "./sargin.js";
import { KishiChen, LiShen } from "./semi-rigid.js";
import { Shen } from "./shen/shen.js";

export type { LawDefinition };

export function createLaw(definition: LawDefinition): Law {
  switch (definition.type) {
    case "elastic":
      return new Elastic(definition);
    case "bilinear":
      return new Bilinear(definition);
    case "menegotto-pinto":
      return new MenegottoPinto(definition);
    case "kent-park":
      return new KentPark(definition);
    case "mander":
      return new Mander(definition);
    case "sargin":
      return new Sargin(definition);
    case "chang-mander":
      return new ChangMander(compressionOf(definition), definition.ft);
    case "han":
      return new ChangMander(new Han(definition), definition.ft);
    case "shen":
      return new Shen(definition);
    case "multilinear":
      return new Multilinear(definition);
    case "kishi-chen":
      return new KishiChen(definition);
    case "li-shen":
      return new LiShen(definition);
    case "buckling-brace":
      return new BucklingBrace(definition);
    case "del-savio":
    case "end-plate":
      return new FreeJoint(createJoint(definition));
    case "imk-bilinear":
    case "imk-peak-oriented":
    case "imk-pinching":
      return new Imk(definition);
  }
}
