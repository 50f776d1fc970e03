import { SHEAR_HARDENING, shearAreaOf } from "../../mechanics/members/shear-link.js";
import type { MemberDefinition } from "../../structure/model.js";
import { springHardening } from "../hinges/series.js";
import type { Building } from "./definition.js";
import type { Draft } from "./draft.js";
import type { Bar } from "./grid.js";
import type { Profiles } from "./profiles.js";
import type { Scheme } from "./scheme.js";

type Layout = Extract<NonNullable<Building["braces"]>["layout"], string>;

/** A link's hinges in bending are this many times as stiff as the link. */
const LINK_SPRING_RATIO = 100;

/** A node inside a beam's span, at a share of its length. */
export interface Station {
  name: string;
  share: number;
}

/** The braced bays of a building. A bay is known by the beam on top of it. */
export class Bracing {
  readonly bays: Bar[];
  private readonly scheme: Scheme;
  private readonly layouts = new Map<Bar, Layout>();
  private readonly linkOf: (bar: Bar) => number | undefined;

  constructor(scheme: Scheme) {
    const { building, grid, schedules, notes } = scheme;
    const layoutOf = schedules.of(building.braces?.layout, "braces", "layout");
    for (const beam of grid.floors.flatMap(({ beams }) => beams)) {
      const layout = layoutOf(beam) ?? "none";
      if (layout !== "none") this.layouts.set(beam, layout);
    }
    this.scheme = scheme;
    this.bays = [...this.layouts.keys()];
    this.linkOf = schedules.of(building.braces?.link, "braces", "link");
    const isLinked = (bay: Bar): boolean => this.layouts.get(bay) === "eccentric";
    for (const bay of this.bays.filter(isLinked)) {
      const refuse = (message: string): void => notes.error(["braces"], message, bay.name);
      if (!((this.linkOf(bay) ?? Infinity) < bay.length)) refuse("an eccentric bay needs a link shorter than its span");
      if (this.carriesV(bay)) refuse("a v cannot stand on a link");
    }
  }

  /** Where braces meet a beam, in order. Between two stations lies a link. */
  stations(beam: Bar): Station[] {
    const layout = this.layouts.get(beam);
    const span = `${beam.ends[0].name}-${beam.ends[1].name}`;
    if (layout !== "eccentric") {
      return layout === "chevron" || this.carriesV(beam) ? [{ name: `mid-${span}`, share: 0.5 }] : [];
    }
    const half = (this.linkOf(beam) ?? NaN) / beam.length / 2;
    return [
      { name: `link-${span}-start`, share: 0.5 - half },
      { name: `link-${span}-end`, share: 0.5 + half },
    ];
  }

  /** The member between a beam's two stations. */
  link(draft: Draft, beam: Bar, nodes: [string, string]): MemberDefinition {
    const profile = this.scheme.profileAt(beam, 0);
    const shaped = profile.fibres();
    const shearArea = shaped && shearAreaOf(shaped);
    if (!shearArea) this.scheme.notes.error(["beams"], "a link needs a steel I or box", profile.name);
    const section = { ...profile.elastic(0), shearArea };
    const hinge = draft.spring(`${profile.name}-link-hinge`, {
      type: "bilinear",
      k: (LINK_SPRING_RATIO * 6 * profile.E * section.I) / (this.linkOf(beam) ?? NaN),
      yield: (section.Z ?? NaN) * (this.scheme.building.steel?.fy ?? NaN),
      hardening: springHardening(SHEAR_HARDENING, LINK_SPRING_RATIO),
    });
    const name = draft.section(`${profile.name}-link`, section, profile.materials);
    return { nodes, section: name, element: "shear-link", ends: [hinge, hinge] };
  }

  /** Adds the braces, and gives their names. */
  addBraces(draft: Draft, profiles: Profiles): string[] {
    const { building, schedules, notes } = this.scheme;
    const { braces, steel } = building;
    if (!braces || !steel) return [];
    const sectionOf = schedules.located(braces.section, "braces", "section");
    const coreOf = schedules.of(braces.core, "braces", "core");
    const factorOf = schedules.of(braces.lengthFactor, "braces", "lengthFactor");
    const material = "brace-steel";
    const materials = {
      [material]: { type: "bilinear", E: steel.E, fy: braces.fy ?? steel.fy, hardening: SHEAR_HARDENING },
    } as const;
    return this.bays.flatMap((bay) => {
      const A = coreOf(bay) ?? 0;
      const named = A > 0 ? undefined : sectionOf(bay);
      const profile = named && profiles.find(named.value, named.path);
      if (!named && A === 0) notes.error(["braces"], "a braced bay needs a section or a core", bay.name);
      if (profile && !profile.materials.steel) notes.error(named.path, "a brace must be of steel");
      // Only a core's area matters; the rest is that of a square bar.
      const I = A ** 2 / 12;
      const properties = profile?.elastic(0) ?? { shape: "general", A, I, Iweak: I, J: I };
      const section = draft.section(`${profile?.name ?? "core"}-brace`, { ...properties, material }, materials);
      const kind = profile ? { element: "brace" as const, lengthFactor: factorOf(bay) } : { element: "truss" as const };
      return this.diagonals(draft, bay).map((nodes) => {
        const name = `brace-${nodes.join("-")}`;
        draft.model.members[name] = { nodes, section, ...kind, ends: ["pin", "pin"] };
        return name;
      });
    });
  }

  /** The beam under a bay, unless that stands on the foundation. */
  beamBelow(bay: Bar): Bar | undefined {
    const [first, second] = bay.ends.map((joint) => joint.below?.ends[0]);
    return first?.beams.find(({ ends }) => ends[1] === second);
  }

  private carriesV(beam: Bar): boolean {
    const [first, second] = beam.ends.map((joint) => joint.above?.ends[1]);
    const above = first?.beams.find(({ ends }) => ends[1] === second);
    return above !== undefined && this.layouts.get(above) === "v";
  }

  /** Each brace's lower and upper node. A v on the foundation gets a support of its own. */
  private diagonals({ model }: Draft, bay: Bar): [string, string][] {
    const tops = bay.ends.map(({ name }) => name);
    const feet = bay.ends.map((joint) => joint.below?.ends[0] ?? joint);
    const layout = this.layouts.get(bay);
    if (layout === "v") {
      const apex = `mid-${feet[0].name}-${feet[1].name}`;
      if (!this.beamBelow(bay)) {
        model.nodes[apex] = feet[0].point.map((value, axis) => (value + feet[1].point[axis]) / 2);
        model.supports[apex] = "pinned";
      }
      return tops.map((top) => [apex, top]);
    }
    if (layout === "chevron" || layout === "eccentric") {
      const stations = this.stations(bay);
      return feet.map(({ name }, end) => [name, (stations[end] ?? stations[0]).name]);
    }
    const both = feet.map(({ name }, end): [string, string] => [name, tops[1 - end]]);
    return layout === "cross" ? both : [both[layout === "rising" ? 0 : 1]];
  }
}
