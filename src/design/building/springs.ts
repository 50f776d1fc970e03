import type { LawDefinition } from "../../mechanics/laws/create-law.js";
import type { Backbone, Doubt } from "../hinges/hinge.js";
import { movedToJoint, springBackbone, springHardening, springStiffness } from "../hinges/series.js";
import type { Bar, Direction } from "./grid.js";
import type { End, Scheme } from "./scheme.js";

const GIVEN = ["yield", "hardening", "capRatio", "preCap", "postCap", "residual", "ultimate", "lambda"] as const;
const SCALED = ["yield", "preCap", "postCap", "lambda"] as const;
const DEFAULT_HARDENING = 0.02;

type Values = Partial<Record<(typeof GIVEN)[number], number>>;

/** A hinge in a beam's span has the whole section, and the sense of one at `end`. */
export type SpringMaker = (bar: Bar, end: End, direction: Direction, inSpan?: "in span") => LawDefinition | undefined;

/** Derives the spring at each end of a bar from its section, and applies the building's `hinges`. */
export function springMaker(scheme: Scheme): SpringMaker {
  const { schedules, notes } = scheme;
  const { hinges } = scheme.building;
  const n = hinges.stiffnessRatio;
  const typeOf = schedules.of(hinges.type, "hinges", "type");
  const givenOf = GIVEN.map((key) => [key, schedules.of<number>(hinges[key], "hinges", key)] as const);
  const factorOf = SCALED.map(
    (key) => [key, schedules.of<number>(hinges.factors?.[key], "hinges", "factors", key)] as const,
  );

  const warned = new Set<string>();
  const warn = (bar: Bar, name: string, { source, variable, value, range }: Doubt): void => {
    const message = `hinges are extrapolated, as ${source} cover ${variable} from ${range[0]} to ${range[1]}`;
    if (!warned.has(name + message)) notes.warning([bar.role], message, `${name} has ${Number(value.toPrecision(4))}`);
    warned.add(name + message);
  };

  return (bar, end, direction, inSpan) => {
    const profile = scheme.profileAt(bar, end);
    const atEnd = scheme.hingeSite(bar, end, direction);
    // Beside a panel the spring is at its edge, and not at the joint's centre.
    const site = inSpan
      ? { ...atEnd, cut: undefined, shearSpan: bar.length / 2, lever: 1 }
      : { ...atEnd, lever: atEnd.lever - scheme.face(bar, end) / atEnd.shearSpan };
    const section = profile.elastic(site.axial);
    const inertia = (site.axis === "weak" ? section.Iweak : section.I) ?? NaN;
    const clear = bar.length - scheme.face(bar, 0) - scheme.face(bar, 1);
    const member = ((inSpan || scheme.isFree(bar, end === 0 ? 1 : 0) ? 3 : 6) * profile.E * inertia) / clear;
    const refuse = (message: string): undefined =>
      void notes.error([bar.role], message, `${bar.name} (${profile.name})`);
    if (site.shearSpan <= 0) return refuse("a member is too short to have a hinge at each end");

    const hinge = profile.hinge(site);
    if (hinge.yield <= 0) return refuse("gravity alone crushes a column; check weights and frameShare");
    // A moment is positive anticlockwise at both ends, so at a beam's first end it is positive when hogging.
    const senses = [hinge.yield, hinge.hogging ?? hinge.yield].map((moment) => moment * site.lever);
    const [positive, negative] = end === 0 ? senses.reverse() : senses;
    const derived: Partial<Backbone> = hinge.backbone
      ? springBackbone(movedToJoint(hinge.backbone, site.lever), (positive + negative) / 2, member, n)
      : {};
    const given: Values = Object.fromEntries(
      givenOf.map(([key, of]) => [key, of(bar)]).filter(([, value]) => value !== undefined),
    );
    const values = { ...derived, yield: positive, ...given };
    for (const [key, of] of factorOf) if (values[key] !== undefined) values[key] *= of(bar) ?? 1;
    if (!(values.yield > 0)) return refuse("a section has no plastic modulus; give it Z, or give hinges.yield");

    const lopsided = given.yield === undefined && Math.abs(negative / positive - 1) > 1e-6;
    const strength = {
      k: springStiffness(member, n),
      yield: values.yield,
      ...(lopsided && { negative: { yield: (values.yield * negative) / positive } }),
    };
    const { capRatio, preCap, postCap, residual, ultimate, lambda } = values;
    const complete = capRatio !== undefined && preCap !== undefined && postCap !== undefined && residual !== undefined;
    const type = typeOf(bar) ?? derived.type ?? (complete ? "imk-bilinear" : undefined);
    if (type === "bilinear" || !complete) {
      if (type !== "bilinear") {
        const uncovered = site.axis === "weak" ? `${profile.name} about its weak axis` : profile.name;
        notes.warning(
          [bar.role],
          "no regression covers some sections, so their hinges are bilinear and never deteriorate",
          uncovered,
        );
      }
      return { type: "bilinear", ...strength, hardening: springHardening(values.hardening ?? DEFAULT_HARDENING, n) };
    }
    if (given.preCap === undefined || given.postCap === undefined || given.lambda === undefined) {
      for (const doubt of hinge.doubts) warn(bar, profile.name, doubt);
    }
    const shares = given.lambda === undefined ? Object.entries(derived.modes ?? {}) : [];
    const byMode = Object.fromEntries(shares.map(([mode, share]) => [mode, share * (lambda ?? 0)]));
    return {
      type: type ?? "imk-bilinear",
      ...strength,
      capRatio,
      preCap,
      postCap,
      residual,
      ultimate,
      lambda: shares.length > 0 ? byMode : lambda,
    };
  };
}
