import { describeBounds, isWithin } from "../engine/bounds";
import { InputError } from "../engine/errors";
import { type Rate, RATE_KINDS, type RateKind } from "../engine/regulation/rate";
import { PARAMETERS } from "../engine/stock/parameters";
import { type Cell, describeCell, isBlankOrZero, toSingleCell } from "./cells";
import { readChoice } from "./names";
import { readNumber } from "./numbers";

const KIND_ALIASES = { instantaneous: "F", conditional: "cf", exploitation: "u" } as const;

/** Undefined when it is omitted, and the model's own kind applies. */
export function readRateKind(argument: unknown): RateKind | undefined {
  const cell = toSingleCell(argument, "rateKind");
  return isBlankOrZero(cell) ? undefined : readChoice(cell, "rateKind", RATE_KINDS, KIND_ALIASES);
}

/** Undefined when it is blank, and the stock's own rate applies. */
export function readRate(cell: Cell | undefined, kind: RateKind): Rate | undefined {
  const value = readNumber(cell, "The rate");
  if (value === undefined) return undefined;
  if (kind === "F" && typeof cell === "string" && cell.includes("%")) {
    throw new InputError(
      `The rate is ${describeCell(cell)}, but F is an instantaneous rate. For a percentage, give rateKind "u" or "cf".`,
    );
  }
  const { bounds } = PARAMETERS[kind];
  if (isWithin(value, bounds)) return { kind, value };
  throw new InputError(
    `The rate is ${describeCell(cell)}; as ${kind} it must be ${describeBounds(bounds)}.${percentAdvice(value, bounds.max)}`,
  );
}

export function percentAdvice(value: number, top: number | undefined): string {
  return top === 1 && value > 1 && value <= 100
    ? ` For ${value}%, write ${Number((value / 100).toPrecision(10))}.`
    : "";
}
