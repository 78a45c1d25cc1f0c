import { CellValueType, type ICellData, type IRange, type Nullable, numfmt } from "@univerjs/core";
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/engine-formula";
import { type Cell, isDateCell, isErrorCell } from "../../inputs/cells";
import type { Area } from "../../report/address";

/** Univer merges what is written into a cell; this clears all but its style. */
export const EMPTY_CONTENT: ICellData = { v: null, t: null, f: null, si: null, p: null, custom: null };

/** Text that Univer would take for a number, date, formula or error if its cell were entered again. */
const MISTAKABLE_TEXT = /^\s*([=+\-#.($\d]|(true|false)\s*$)/i;

export function toUniverRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toArea({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return {
    row: startRow,
    column: startColumn,
    rows: endRow - startRow + 1,
    columns: endColumn - startColumn + 1,
  };
}

function isErrorCode(text: unknown): text is ErrorType {
  return ERROR_TYPE_SET.has(text as ErrorType);
}

export function numberCell(value: number, format: Nullable<string>): Cell {
  return format && numfmt.isDateFormat(format) ? { date: value } : value;
}

/** A value as Univer stores it. The type is always stated, or Univer would guess one from the text. */
export function toCellData(cell: Cell): ICellData {
  if (cell === null) return {};
  if (isErrorCell(cell))
    return { v: isErrorCode(cell.error) ? cell.error : "#VALUE!", t: CellValueType.STRING };
  if (isDateCell(cell)) return { v: cell.date, t: CellValueType.NUMBER, s: { n: { pattern: "yyyy-mm-dd" } } };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: cell ? 1 : 0, t: CellValueType.BOOLEAN };
  return { v: cell, t: MISTAKABLE_TEXT.test(cell) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function fromCellData(data: Nullable<ICellData>, format: Nullable<string>): Cell {
  const richText = data?.p?.body?.dataStream.replace(/\r\n$/, "").replace(/\r/g, "\n");
  if (richText) return richText;
  if (data?.v == null || (data.v === "" && !data.t)) return null;
  const { v: value, t: type } = data;
  if (type === CellValueType.FORCE_STRING) return String(value);
  if (isErrorCode(value)) return { error: value };
  if (type === CellValueType.STRING) return String(value);
  if (type === CellValueType.BOOLEAN) return /^(1|true)$/i.test(String(value));
  return type === CellValueType.NUMBER || typeof value === "number"
    ? numberCell(Number(value), format)
    : value;
}
