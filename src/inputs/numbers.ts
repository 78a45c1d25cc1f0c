import { type Bounds, describeBounds, isWithin } from "../engine/bounds";
import { InputError } from "../engine/errors";
import { shortest } from "../engine/format";
import { type Cell, describeCell, isBlank, isDateCell, type Range, tidy } from "./cells";

/** The decimal mark that a range's numbers use, where they show it. */
export type DecimalMark = "." | "," | undefined;

export const DATE_ADVICE =
  "Excel turns entries such as 10-12 or 3/4 into dates: format the cell as General and retype it.";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const COMMA_DECIMAL = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const COMMA_GROUPS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const POINT_GROUPS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const SPACE_GROUPS = /^[+-]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?$/;

export function plainMinus(text: string): string {
  return text.replace(/[−–—‐‑]/g, "-");
}

/** What the text means if "." is the decimal mark, and what it means if "," is. */
function readings(text: string): { point?: number; comma?: number } {
  let digits = plainMinus(tidy(text));
  const scale = digits.endsWith("%") ? 100 : 1;
  digits = digits.replace(/ ?%$/, "").replace(/^([+-]) /, "$1");
  if (SPACE_GROUPS.test(digits)) digits = digits.replace(/[ '’]/g, "");
  const finite = (plain: string) => (Number.isFinite(Number(plain)) ? Number(plain) / scale : undefined);
  return {
    point: PLAIN.test(digits) || COMMA_GROUPS.test(digits) ? finite(digits.replace(/,/g, "")) : undefined,
    comma:
      COMMA_DECIMAL.test(digits) || POINT_GROUPS.test(digits)
        ? finite(digits.replace(/\./g, "").replace(",", "."))
        : undefined,
  };
}

/** The decimal mark shown by the numbers stored as text in a range; none if they show both or neither. */
export function decimalMarkOf(range: Range): DecimalMark {
  const marks = new Set<DecimalMark>();
  for (const row of range) {
    for (const cell of row) {
      if (typeof cell !== "string" || cell.length > 40 || !/\d[.,]\d/.test(cell)) continue;
      const { point, comma } = readings(cell);
      if ((point === undefined) !== (comma === undefined)) marks.add(point === undefined ? "," : ".");
      if (marks.size > 1) return undefined;
    }
  }
  return [...marks][0];
}

/** Text as a number, or undefined if it is not one. Throws if it could be two numbers, as `1,303` could. */
export function parseNumber(text: string, name: string, mark?: DecimalMark): number | undefined {
  const { point, comma } = readings(text);
  if (point === undefined || comma === undefined) return point ?? comma;
  const hasComma = text.includes(",");
  if (mark === "." || (mark === undefined && !hasComma)) return point;
  if (mark === "," && hasComma) return comma;
  throw new InputError(
    `${name} is ${describeCell(text)}, which could be ${point} or ${comma}. Enter it as a number, not as text.`,
  );
}

/** A cell as a number, or undefined if it is blank. Anything else is an error that names the cell's role. */
export function readNumber(cell: Cell | undefined, name: string, mark?: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  if (isBlank(cell)) return undefined;
  const value = typeof cell === "string" ? parseNumber(cell, name, mark) : undefined;
  if (value !== undefined) return value;
  const advice = isDateCell(cell) ? ` ${DATE_ADVICE}` : "";
  throw new InputError(`${name} is ${describeCell(cell)}; it must be a number.${advice}`);
}

export function requireNumber(cell: Cell | undefined, name: string, mark?: DecimalMark): number {
  const value = readNumber(cell, name, mark);
  if (value === undefined) throw new InputError(`${name} is blank; it must be a number.`);
  return value;
}

/** A count such as replicates. Blank and 0, which desktop Excel passes for a blank, both mean absent. */
export function readCount(cell: Cell | undefined, name: string): number | undefined {
  const value = readNumber(cell, name);
  if (!value) return undefined;
  if (value < 1 || !Number.isSafeInteger(value)) {
    throw new InputError(`${name} is ${describeCell(cell)}; it must be a whole number, 1 or more.`);
  }
  return value;
}

/** One number, or several such as "25; 75". Undefined if any of them is not a number. */
export function readNumberList(cell: Cell, name: string): number[] | undefined {
  const numbers =
    typeof cell === "string"
      ? cell.split(/;|, /).map((part) => parseNumber(part, name))
      : [readNumber(cell, name)];
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

/** A box that takes a percentage, as a share. Under 1 it needs its % sign, since a share may have been meant. */
export function readPercentage(text: string, name: string, bounds: Bounds): number | undefined {
  const percent = readNumber(text.replace(/\s*%\s*$/, ""), name);
  if (percent === undefined) return undefined;
  if (percent > 0 && percent < 1 && !text.includes("%"))
    throw new InputError(
      `${name} is a percentage: type ${shortest(100 * percent)}, or ${percent}% if you mean so little.`,
    );
  if (!isWithin(percent, bounds))
    throw new InputError(`${name} is ${percent}%; it must be ${describeBounds(bounds)}.`);
  return Number((percent / 100).toPrecision(12));
}
