import { counted } from "../../engine/format";
import { cellAddress } from "../../report/address";
import type { Recalculation, SheetPosition } from "./recalculate";

const MOST_LISTED = 10;

export function describePlace(place: SheetPosition): string {
  return `${place.sheet}!${cellAddress(place)}`;
}

function listPlaces(places: SheetPosition[]): string {
  const more = places.length > MOST_LISTED ? ` and ${places.length - MOST_LISTED} more` : "";
  return places.slice(0, MOST_LISTED).map(describePlace).join(", ") + more;
}

/** What a user must be told about a recalculation, a line each. */
export function recalculationWarnings({ kept, dependents, errors }: Recalculation): string[] {
  const byOutcome = new Map<string, SheetPosition[]>();
  for (const formula of kept) {
    const result = formula.hasResult
      ? "The saved result was kept, and may be out of date."
      : "It has no saved result.";
    const outcome = `${formula.reason}. ${result}`;
    if (!byOutcome.has(outcome)) byOutcome.set(outcome, []);
    byOutcome.get(outcome)!.push(formula);
  }
  const warnings = [...byOutcome].map(
    ([outcome, places]) => `Not recalculated: ${listPlaces(places)}, because ${outcome}`,
  );
  if (dependents.length > 0) {
    warnings.push(
      `Calculated from a result that was kept, so also possibly out of date: ${listPlaces(dependents)}.`,
    );
  }
  for (const error of errors.slice(0, MOST_LISTED)) {
    warnings.push(`${describePlace(error)} gives ${error.code}${error.message ? ` ${error.message}` : ""}`);
  }
  if (errors.length > MOST_LISTED)
    warnings.push(`There are errors in ${counted(errors.length - MOST_LISTED, "more formula")}.`);
  return warnings;
}
