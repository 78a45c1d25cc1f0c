import type { CellValue, SheetCell } from "./sheet";

/** NaN and errors are written as the text "n/a". */
export type CellInput = CellValue | SheetCell | Error | undefined;

/** A format that shows about four significant digits of the largest of some values. */
export function numberFormat(values: readonly unknown[]): string {
  let largest = 0;
  let whole = true;
  for (const value of values) {
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    largest = Math.max(largest, Math.abs(value));
    whole &&= Number.isInteger(value);
  }
  if (whole || largest >= 1000) return "#,##0";
  if (largest < 0.001) return "0.00E+00";
  return largest >= 100 ? "0.0" : largest >= 10 ? "0.00" : largest >= 0.1 ? "0.000" : "0.0000";
}

export function toSheetCell(input: CellInput, defaults: Partial<SheetCell> = {}): SheetCell {
  const given =
    typeof input === "object" && input !== null && !(input instanceof Error) ? input : { value: input };
  const { value } = given;
  if (value instanceof Error || (typeof value === "number" && !Number.isFinite(value))) {
    return { ...defaults, ...given, value: "n/a", align: "right" };
  }
  return { ...defaults, ...given, value: value ?? null };
}

/** A cell for the user to change. */
export function inputCell(value: string | number): SheetCell {
  return { value: value === "" ? null : value, style: "input", format: "General", align: "left" };
}

export const helpCell = (value: string): SheetCell => ({ value, style: "help" });
