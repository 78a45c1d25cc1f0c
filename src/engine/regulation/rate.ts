import { conditional, exploitation, fishingForExploitation, instantaneous } from "../biology/mortality";
import { InputError } from "../errors";

export const RATE_KINDS = ["F", "cf", "u"] as const;
export type RateKind = (typeof RATE_KINDS)[number];

/** How hard legal fish are fished. */
export interface Rate {
  kind: RateKind;
  value: number;
}

/** A rate as the continuous model uses it. */
export function instantaneousRate({ kind, value }: Rate, M: number): number {
  if (kind === "F") return value;
  if (value >= 1) {
    throw new InputError(
      `${kind} is ${value}; it must be below 1 in the continuous model, where 1 needs infinite fishing.`,
    );
  }
  return kind === "cf" ? instantaneous(value) : fishingForExploitation(value, M);
}

/** An instantaneous F of the continuous model, as another kind of rate. */
export function fromInstantaneous(F: number, kind: RateKind, M: number): number {
  return kind === "F" ? F : kind === "cf" ? conditional(F) : exploitation(F, M);
}

/** A rate as the year-by-year models use it. Their harvest comes before natural deaths, so u and cf are the same. */
export function finiteRate({ kind, value }: Rate): number {
  return kind === "F" ? conditional(value) : value;
}
