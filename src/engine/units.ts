export const MILLIMETRES_PER = { mm: 1, cm: 10, in: 25.4 } as const;
export const KILOGRAMS_PER = { g: 0.001, kg: 1, lb: 0.45359237, oz: 0.45359237 / 16 } as const;

export type LengthUnit = keyof typeof MILLIMETRES_PER;
export type WeightUnit = keyof typeof KILOGRAMS_PER;

/** The units that a stock was typed in. The engine itself works in millimetres, kilograms and years. */
export interface Units {
  length: LengthUnit;
  weight: WeightUnit;
}

/** Weights come out, and prices go in, per kilogram or per pound. */
export function outputWeightUnit(units: Units): "kg" | "lb" {
  return units.weight === "lb" || units.weight === "oz" ? "lb" : "kg";
}
