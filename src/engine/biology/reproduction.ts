import { step } from "./logistic";
import { atLength, type PowerLaw } from "./power-law";

/** Logistic in age or length; a knife edge when sd is 0. */
export interface Maturity {
  by: "age" | "length";
  middle: number;
  sd: number;
}

/** A power of length, or a quadratic in body weight in kg. */
export type Fecundity = PowerLaw | { terms: [number, number, number] };

export function shareMature(
  maturity: Maturity | undefined,
  age: number,
  length: number,
  sideAge = age,
  sideLength = length,
): number {
  if (!maturity) return 0;
  const { by, middle, sd } = maturity;
  return by === "age" ? step(age, middle, sd, sideAge) : step(length, middle, sd, sideLength);
}

/** Eggs of one spawning female. A fitted quadratic can dip below 0, which counts as none. */
export function eggsPerSpawner(fecundity: Fecundity, length: number, weight: number): number {
  if (!("terms" in fecundity)) return atLength(fecundity, length);
  const [constant, linear, square] = fecundity.terms;
  return Math.max(0, constant + weight * (linear + weight * square));
}
