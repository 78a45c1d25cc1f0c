import { findRoot } from "../numerics/search";

export interface NaturalMortality {
  M: number;
  /** M applies at this length, and scales as (length / L)^exponent (Lorenzen 2000). */
  lorenzen?: { exponent: number; length: number };
}

export function naturalMortalityAt({ M, lorenzen }: NaturalMortality, length: number): number {
  return lorenzen ? M * (lorenzen.length / length) ** lorenzen.exponent : M;
}

/** F from cf, M from cm, or Z from annual mortality. */
export function instantaneous(conditional: number): number {
  return -Math.log1p(-conditional);
}

export function conditional(instantaneousRate: number): number {
  return -Math.expm1(-instantaneousRate);
}

/** Baranov's catch equation: the share of fish harvested in a year. */
export function exploitation(F: number, M: number): number {
  return F > 0 ? (F * conditional(F + M)) / (F + M) : 0;
}

/** The F that gives an exploitation below 1. */
export function fishingForExploitation(u: number, M: number): number {
  if (u === 0) return 0;
  let high = instantaneous(u) * (1 + M) * 1.01;
  while (exploitation(high, M) < u) high *= 2;
  return findRoot((F) => exploitation(F, M) - u, 0, high);
}
