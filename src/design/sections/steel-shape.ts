import type { BoxSection, GeneralSection, ISection, TubeSection } from "../../mechanics/sections/definitions.js";
import { torsionConstant } from "../../mechanics/sections/shapes.js";

export type Plates =
  | Pick<ISection, "shape" | "d" | "bf" | "tf" | "tw">
  | Pick<BoxSection, "shape" | "h" | "b" | "t">
  | Pick<TubeSection, "shape" | "D" | "t">;

export type Properties = Pick<GeneralSection, "A" | "I" | "Iweak" | "J" | "Z" | "Zweak" | "S" | "Sweak">;

export interface SteelShape {
  name: string;
  /** Absent where only the properties are known. */
  plates?: Plates;
  /** The radius between the web and the flanges of a rolled I. */
  fillet?: number;
  properties: Properties;
}

/** Overall depth and width. */
export function outline(plates: Plates): [number, number] {
  if (plates.shape === "tube") return [plates.D, plates.D];
  return plates.shape === "I" ? [plates.d, plates.bf] : [plates.h, plates.b];
}

/** A, I, Iweak, Z and Zweak, which add and subtract. */
type Sums = [number, number, number, number, number];

const rectangle = (h: number, b: number): Sums => [
  b * h,
  (b * h ** 3) / 12,
  (h * b ** 3) / 12,
  (b * h * h) / 4,
  (h * b * b) / 4,
];
const disc = (D: number): Sums => [
  (Math.PI * D * D) / 4,
  (Math.PI * D ** 4) / 64,
  (Math.PI * D ** 4) / 64,
  D ** 3 / 6,
  D ** 3 / 6,
];
const add = (a: Sums, b: Sums, factor: number): Sums => a.map((value, i) => value + factor * b[i]) as Sums;

function sumsOf(plates: Plates, r: number): Sums {
  if (plates.shape === "tube") return add(disc(plates.D), disc(plates.D - 2 * plates.t), -1);
  if (plates.shape === "box") {
    return add(rectangle(plates.h, plates.b), rectangle(plates.h - 2 * plates.t, plates.b - 2 * plates.t), -1);
  }
  const { d, bf, tf, tw } = plates;
  const clear = d - 2 * tf;
  // Each fillet is a square less a quarter circle, with its centroid 0.2234 r from the corner.
  const [y, z] = [clear / 2 - 0.2234 * r, tw / 2 + 0.2234 * r];
  const flanges = add(rectangle(d, bf), rectangle(clear, bf), -1);
  return add(add(flanges, rectangle(clear, tw), 1), [1, y * y, z * z, y, z], (4 - Math.PI) * r * r);
}

/** A shape with the properties that follow from its dimensions, but for any that a table gives. */
export function steelShape(name: string, plates: Plates, fillet = 0, tabulated: Partial<Properties> = {}): SteelShape {
  const [A, I, Iweak, Z, Zweak] = sumsOf(plates, fillet);
  const [depth, width] = outline(plates);
  const J = torsionConstant({ ...plates, material: "" });
  const properties = { A, I, Iweak, J, Z, Zweak, S: (2 * I) / depth, Sweak: (2 * Iweak) / width, ...tabulated };
  return { name, plates, fillet, properties };
}

/** Why plates cannot form their shape, if they cannot. */
export function platesFault(plates: Plates): string | undefined {
  const [depth, width] = outline(plates);
  const solid =
    plates.shape === "I" ? 2 * plates.tf >= depth || plates.tw >= width : 2 * plates.t >= Math.min(depth, width);
  return solid ? "the plates are too thick for the overall size; are all in the same unit?" : undefined;
}

/** One spelling for W24x103, w24 × 103 and W24X103, and for HEB 300 and HE-300-B. */
export function shapeKey(name: string): string {
  return name
    .toUpperCase()
    .replaceAll("×", "X")
    .replace(/(?<=\d)[\s-]+(?=\d)/g, "+")
    .replace(/[\s_-]/g, "")
    .replace(/^HE(AA|[ABCM])(\d+)$/, "HE$2$1");
}
