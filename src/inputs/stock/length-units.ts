import { InputError } from "../../engine/errors";
import { PARAMETERS } from "../../engine/stock/parameters";
import { type LengthUnit, MILLIMETRES_PER } from "../../engine/units";
import { describeCell } from "../cells";
import type { LengthContext } from "../regulations";
import { millimetresIn } from "../units";
import { type Given, type Givens, largestNumber } from "./givens";
import type { Entry, Listing } from "./layout";
import type { Problems } from "./problems";
import type { Words } from "./words";

/** A smaller Linf was far more likely measured in cm or inches than in mm. */
export const SMALLEST_SPORT_FISH_MM = 60;

function saysUnit({ sexes }: Listing): boolean {
  return sexes.some((entries) =>
    entries.some(
      ({ heading, cell }) => heading.kind === "word" && heading.label === "length unit" && cell !== 0,
    ),
  );
}

export function lengthContext({ units }: Words, givens: Givens, listing: Listing): LengthContext {
  const linf = givens.get("Linf");
  if (!linf || linf.factor === 1 || saysUnit(listing)) return { unit: units.length };
  return { unit: units.length, doubtfulUpTo: 1.5 * largestNumber(linf.value) || 60 };
}

/** How to read the stock's own regulation, whose label may carry a unit. */
export function regulationContext({ heading, cell, unit }: Entry, lengths: LengthContext): LengthContext {
  const own = heading.kind === "word" ? heading.unit : undefined;
  const marked = own ?? unit ?? "";
  const millimetres = millimetresIn(marked);
  const named = (Object.keys(MILLIMETRES_PER) as LengthUnit[]).find(
    (each) => MILLIMETRES_PER[each] === millimetres,
  );
  if (named) return { unit: named };
  const isBare = typeof cell === "number" ? cell !== 0 : /^[\d., ]+$/.test(String(cell));
  if (isBare && (millimetres || /\b(max(imum)?|bag|creel|fish|day|cm|inch(es)?)\b/i.test(own ?? ""))) {
    throw new InputError(
      `regulation is ${describeCell(cell)} and marked "${marked}". A number alone is a minimum length; mark it mm, cm or in, or write it as in "max 762".`,
    );
  }
  return lengths;
}

const isMarked = (given: Given | undefined) => millimetresIn(given?.unit ?? "") !== undefined;

/** Without a "length unit" row, refuses lengths that would be read as mm and were probably meant otherwise. */
export function checkLengthUnits(
  listing: Listing,
  givens: Givens,
  lengths: LengthContext,
  problems: Problems,
): void {
  if (saysUnit(listing)) return;
  for (const [name, given] of givens) {
    const { heading, cell, position } = given.entry;
    if (heading.kind !== "number" || given.copies || isMarked(given)) continue;
    const { unit, needs } = PARAMETERS[heading.label];
    const size = unit === "length" ? largestNumber(given.value) : NaN;
    if (!(size > 0)) continue;
    // A spread is small in any unit, so only the length that it belongs to can cast doubt on it.
    const isSpread = heading.label.endsWith(" sd");
    const leader = isSpread ? needs![0] : "Linf";
    const isDoubted = isSpread
      ? (givens.get(leader)?.factor ?? 1) !== 1
      : size <= (lengths.doubtfulUpTo ?? 0);
    const reason = isDoubted
      ? `${leader} is marked in another unit`
      : heading.label === "Linf" && size < SMALLEST_SPORT_FISH_MM && "that is a very small fish";
    if (reason) {
      problems.add(
        new InputError(
          `${name} is ${describeCell(cell)}, which would be read as mm, but ${reason}. Write its unit after it, or add a "length unit" row.`,
          position,
        ),
      );
    }
  }
}
