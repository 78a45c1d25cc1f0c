import { InputError } from "../../engine/errors";
import { type Cell, describeCell, isDateCell, isErrorCell, tidy } from "../../inputs/cells";
import { parseNumber } from "../../inputs/numbers";

export type CellEntry = string | number | null;

/** What typed text puts in a cell. A percentage stays text, so that the reader can refuse it where it is wrong. */
export function entryOf(typed: string): CellEntry {
  const text = tidy(typed);
  if (text === "") return null;
  return text.endsWith("%") ? text : (parseNumber(text, "The value") ?? text);
}

/** A cell as a form shows it. */
export function shownText(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "number") return String(Number(cell.toPrecision(12)));
  return cell == null ? "" : isErrorCell(cell) ? cell.error : describeCell(cell);
}

/** A cell's value for writing elsewhere. A date or an error would turn into something else on the way. */
export function copyOf(cell: Cell | undefined): CellEntry {
  if (isDateCell(cell) || isErrorCell(cell))
    throw new InputError(`One of the cells holds ${describeCell(cell)}. Correct it on the sheet first.`);
  return typeof cell === "boolean" ? describeCell(cell) : (cell ?? null);
}
