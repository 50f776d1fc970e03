/** The properties that EN 1992-1-1, Table 3.1, gives a concrete. Stresses are in MPa. */
export interface ConcreteClass {
  Ecm: number;
  /** εc1 and εcu1, of the curve for nonlinear analysis. */
  peakStrain: number;
  ultimate: number;
  /** εc2, εcu2 and n. */
  parabola: { peakStrain: number; ultimate: number; exponent: number };
}

/** The table ends here. */
export const STRONGEST_CLASS = 90;

export function concreteClass(fck: number): ConcreteClass {
  const fcm = fck + 8;
  const high = ((STRONGEST_CLASS - fck) / 100) ** 4;
  const ultimate = 0.0026 + 0.035 * high;
  return {
    Ecm: 22_000 * (fcm / 10) ** 0.3,
    peakStrain: Math.min(0.0007 * fcm ** 0.31, 0.0028),
    ultimate: fck <= 50 ? 0.0035 : 0.0028 + 0.027 * high,
    parabola:
      fck <= 50
        ? { peakStrain: 0.002, ultimate: 0.0035, exponent: 2 }
        : {
            peakStrain: Math.min(0.002 + 0.000085 * (fck - 50) ** 0.53, ultimate),
            ultimate,
            exponent: 1.4 + 23.4 * high,
          },
  };
}
