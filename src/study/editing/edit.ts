import { InputError, type Position } from "../../engine/errors";
import { listWords } from "../../engine/format";
import { type Cell, describeCell, isDateCell, isErrorCell, type Range, tidy } from "../../inputs/cells";
import { parseNumber } from "../../inputs/numbers";
import { cellAddress } from "../../report/address";
import type { SheetCell } from "../../report/sheet";
import { type Block, BLOCK_TITLES, type BlockName, findBlocks } from "../read/blocks";

/** A sheet's contents, from A1. */
export interface SheetContents {
  cells: Range;
  formulas: (string | null)[][];
}

export interface Write extends Position {
  cell: SheetCell;
  /** It brings one of the study's own live formulas up to date, which needs no one's leave. */
  isUpkeep?: boolean;
}

/** A change to a sheet. Rows are inserted first, and the writes' positions are those that hold afterwards. */
export interface Edit {
  insert?: { row: number; count: number };
  writes: Write[];
}

/** Works out an edit from the sheet as it is at that moment. Throws an InputError if it cannot be made safely. */
export type Plan = (sheet: SheetContents) => Edit;

export type Entry = string | number | null;

/** What typed text puts in a cell. A percentage stays text, so that the reader can refuse it where it is wrong. */
export function entryOf(typed: string): Entry {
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
export function copyOf(cell: Cell | undefined): Entry {
  if (isDateCell(cell) || isErrorCell(cell))
    throw new InputError(`One of the cells holds ${describeCell(cell)}. Correct it on the sheet first.`);
  return typeof cell === "boolean" ? describeCell(cell) : (cell ?? null);
}

/** Changes a cell's value and keeps its look, apart from a date format. */
export function overwrite({ cells }: SheetContents, { row, column }: Position, value: Entry): Write {
  return { row, column, cell: isDateCell(cells[row]?.[column]) ? { value, format: "General" } : { value } };
}

export function blockOf({ cells }: SheetContents, name: BlockName): Block {
  const block = findBlocks(cells)[name];
  if (block) return block;
  throw new InputError(`This sheet has no block titled ${BLOCK_TITLES[name]}.`);
}

export function isEmpty({ cells, formulas }: SheetContents, { row, column }: Position): boolean {
  return (cells[row]?.[column] ?? "") === "" && !formulas[row]?.[column];
}

/** The sheet as it would be after an edit, without recalculation. */
export function afterEdit(sheet: SheetContents, { insert, writes }: Edit): SheetContents {
  const width = writes.reduce((most, { column }) => Math.max(most, column + 1), sheet.cells[0]?.length ?? 1);
  const changed = <T>(rows: (T | null)[][], pick: (cell: SheetCell) => T | null) => {
    const padded = (row: (T | null)[] = []): (T | null)[] =>
      Array.from({ length: width }, (_, at) => row[at] ?? null);
    const copy = rows.map((row) => padded(row));
    if (insert) copy.splice(insert.row, 0, ...Array.from({ length: insert.count }, () => padded()));
    for (const { row, column, cell } of writes) {
      while (copy.length <= row) copy.push(padded());
      copy[row][column] = pick(cell);
    }
    return copy;
  };
  return {
    cells: changed<Cell>(sheet.cells, ({ value }) => value),
    formulas: changed(sheet.formulas, ({ formula }) => formula ?? null),
  };
}

const contentOf = (cells: Range = []) => JSON.stringify(cells.flat().filter((cell) => (cell ?? "") !== ""));

/** Refuses an edit after which a block would hold other cells than it should, as when two blocks come to touch. */
export function checkBlocksHold(
  sheet: SheetContents,
  edit: Edit,
  expected: Partial<Record<BlockName, Range | "anything">>,
): Edit {
  const [before, after] = [sheet, afterEdit(sheet, edit)].map(({ cells }) => findBlocks(cells));
  for (const name of Object.keys(BLOCK_TITLES) as BlockName[]) {
    const wanted = expected[name] ?? before[name]?.cells;
    if (wanted === "anything" || contentOf(wanted) === contentOf(after[name]?.cells)) continue;
    throw new InputError(
      `There is no room for that: other cells stand too close to the ${BLOCK_TITLES[name]} block. Move them, or make the change on the sheet.`,
    );
  }
  return edit;
}

/** The formula, if any, whose spill may fill a cell: one that makes the labels of the cell's block, at or above it. */
function spillOver({ cells, formulas }: SheetContents, at: Position): Position | undefined {
  const area = findBlocks(cells).systems?.area;
  if (!area || at.row >= area.row + area.rows || at.column < area.column) return undefined;
  if (at.column >= area.column + area.columns) return undefined;
  for (let row = at.row; row >= area.row; row--)
    if (formulas[row]?.[area.column]?.includes("(")) return { row, column: area.column };
  return undefined;
}

/** What the user must agree to before an edit is made, if it would cost a formula. */
export function formulaWarning(sheet: SheetContents, { insert, writes }: Edit): string | undefined {
  const shifted = afterEdit(sheet, { insert, writes: [] });
  const own = writes.filter(({ isUpkeep }) => !isUpkeep);
  const lost = own.filter(({ row, column }) => shifted.formulas[row]?.[column]);
  const unshifted = ({ row, column }: Position) => ({
    row: insert && row >= insert.row ? Math.max(insert.row, row - insert.count) : row,
    column,
  });
  const addresses = lost.map((write) => cellAddress(unshifted(write)));
  if (lost.length === 1) {
    const formula = shifted.formulas[lost[0].row][lost[0].column];
    return `${addresses[0]} holds the formula ${formula}, which this change would replace.`;
  }
  if (lost.length > 1) {
    const named = lost.length > 5 ? [...addresses.slice(0, 4), `${lost.length - 4} more cells`] : addresses;
    return `${listWords(named)} hold formulas, which this change would replace.`;
  }
  for (const write of own.slice(0, 100)) {
    const source = spillOver(sheet, unshifted(write));
    if (source)
      return `${cellAddress(unshifted(write))} may be filled by the formula in ${cellAddress(source)}. If so, writing there turns that formula into #SPILL!.`;
  }
  return undefined;
}

/** The writes as one rectangle, so that a host makes all of them or none. */
export function rectangleOf(writes: Write[]): { origin: Position; rows: (SheetCell | undefined)[][] } {
  const origin = {
    row: writes.reduce((least, { row }) => Math.min(least, row), Infinity),
    column: writes.reduce((least, { column }) => Math.min(least, column), Infinity),
  };
  const rows: (SheetCell | undefined)[][] = [];
  for (const { row, column, cell } of writes) (rows[row - origin.row] ??= [])[column - origin.column] = cell;
  return { origin, rows: Array.from(rows, (row) => Array.from(row ?? [])) };
}
