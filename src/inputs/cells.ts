import { InputError } from "../engine/errors";

/** A cell formatted as a date or time. Hosts that can see formats pass this in place of the serial number. */
export interface DateCell {
  date: number;
}

/** A cell that holds an error such as #DIV/0!. */
export interface ErrorCell {
  error: string;
}

export type Cell = string | number | boolean | null | DateCell | ErrorCell;
export type Range = Cell[][];

const ABSENT_WORDS = new Set(["", "na", "n/a", "-", "–", "—", "−"]);
const ERROR_TEXT = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|CALC!|BUSY!|GETTING_DATA)$/;

function toCell(value: unknown): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === "number") return Number.isFinite(value) ? value : { error: "#NUM!" };
  if (typeof value === "string") return ERROR_TEXT.test(value) ? { error: value } : value;
  if (typeof value === "boolean") return value;
  if (value instanceof Date) return { date: serialDate(value.getTime()) };
  const fields = value as Record<string, unknown>;
  if (typeof fields.date === "number") return { date: fields.date };
  // Excel's data types carry a plain value beside their own.
  if ("basicValue" in fields) return toCell(fields.basicValue);
  const code = fields.error ?? fields.code;
  return { error: typeof code === "string" ? code : "#VALUE!" };
}

/** Any argument as a rectangle of cells. A scalar is one cell, a flat list one row, and nothing is one blank. */
export function toRange(argument: unknown): Range {
  if (!Array.isArray(argument)) return [[toCell(argument)]];
  const rows: unknown[][] = argument.some(Array.isArray)
    ? argument.map((row) => (Array.isArray(row) ? row : [row]))
    : [argument];
  const width = widthOf(rows, 1);
  return rows.map((row) => {
    const cells = new Array<Cell>(width);
    for (let column = 0; column < width; column++) cells[column] = toCell(row[column]);
    return cells;
  });
}

/** An argument that must be one cell. */
export function toSingleCell(argument: unknown, name: string): Cell {
  const range = toRange(argument);
  if (range.length > 1 || range[0].length > 1) throw new InputError(`${name} must be one cell, not a range.`);
  return range[0][0];
}

export function transpose<T>(rows: T[][]): T[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}

/** Text with invisible characters removed and every kind of space made a single plain one. */
export function tidy(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Empty, `NA` or a dash. */
export function isBlank(cell: Cell | undefined): boolean {
  return cell == null || (typeof cell === "string" && ABSENT_WORDS.has(tidy(cell).toLowerCase()));
}

/** Desktop Excel may pass an empty cell as 0, or as "0" to an argument with a drop-down. */
export function isBlankOrZero(cell: Cell | undefined): boolean {
  return cell === 0 || cell === "0" || isBlank(cell);
}

/** How many items are left once the empty ones at the end are dropped. */
export function usedLength<T>(items: T[], isEmpty: (item: T) => boolean): number {
  let length = items.length;
  while (length > 0 && isEmpty(items[length - 1])) length--;
  return length;
}

export function isErrorCell(cell: Cell | undefined): cell is ErrorCell {
  return typeof cell === "object" && cell !== null && "error" in cell;
}

export function isDateCell(cell: Cell | undefined): cell is DateCell {
  return typeof cell === "object" && cell !== null && "date" in cell;
}

/** A cell as a message quotes it. */
export function describeCell(cell: Cell | undefined): string {
  if (cell == null || cell === "") return "blank";
  if (isErrorCell(cell)) return `the error ${cell.error}`;
  if (isDateCell(cell)) return "a date";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return String(Number(cell.toPrecision(10)));
  return `"${cell.length > 60 ? `${cell.slice(0, 57)}...` : cell}"`;
}

/** Nothing was typed here, or it may only look like 0. */
export function isEmptyOrZero(cell: Cell): boolean {
  return cell === null || cell === 0 || (typeof cell === "string" && tidy(cell) === "");
}

/** The length of the longest row, and at least `least`. */
export function widthOf(rows: readonly (readonly unknown[])[], least = 0): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), least);
}

/** Excel counts days from the end of 1899. */
export function serialDate(milliseconds: number): number {
  return milliseconds / 86_400_000 + 25_569;
}
