import { InputError, reworded } from "../../engine/errors";
import { checkLimit, LIMITS } from "../../engine/limits";
import type { Cell, Range } from "../../inputs/cells";
import { cellAddress } from "../../report/address";
import { forEachCell, toGrid } from "../xlsx/model";
import { Package } from "../xlsx/package/package";
import { looksLikeWorkbook } from "../xlsx/package/zip";
import { BookReader } from "../xlsx/read/book";
import { readDelimited } from "./delimited-cells";

export interface TableFile {
  /** From the file's first row and column, with any title and empty rows left in place. */
  cells: Range;
  /** What was assumed in reading it, for the user to see. */
  notes: string[];
}

const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|mean|average|avg|median|overall|all( lakes)?):?$/i;

function readWorkbook(bytes: Uint8Array): TableFile {
  const reader = new BookReader(Package.open(bytes));
  const shown = reader.worksheets().filter(({ hidden }) => !hidden);
  const entry = shown.find((each) =>
    reader.contents(each).sheet.rows.some((row) => row.some((cell) => cell?.value != null || cell?.formula)),
  );
  if (!entry) return { cells: [], notes: [] };
  const { sheet, hasHiddenRows } = reader.contents(entry);
  let formulas = 0;
  forEachCell(sheet, ({ formula, value }, row, column) => {
    if (formula) formulas++;
    if (formula && value === null) {
      throw new InputError(
        `The formula in ${cellAddress({ row, column })} has no saved result. Open the workbook in a spreadsheet program and save it.`,
      );
    }
  });
  const notes = [
    shown.length > 1 && `The table was read from "${entry.name}", the first sheet that holds anything.`,
    hasHiddenRows && "Hidden and filtered rows were read too.",
    formulas > 0 && "Formulas were not recalculated: their saved results were used.",
  ];
  return { cells: toGrid(sheet).cells, notes: notes.filter((note) => note !== false) };
}

/** A row of averages can look just like one more lake or fish. */
function noteSummaryRows(cells: Range): string[] {
  const isSummary = (cell: Cell) => typeof cell === "string" && SUMMARY_LABEL.test(cell);
  const row = cells.findIndex(
    (each) => each.slice(0, 2).some(isSummary) && each.some((cell) => typeof cell === "number"),
  );
  if (row < 0) return [];
  return [
    `Row ${row + 1} is labelled "${cells[row].find(isSummary)}". If it sums up other rows, delete it, or it counts as one of them.`,
  ];
}

/** A table of lakes or fish from a CSV, TSV or .xlsx file. Its kind is found from its content; `name` is for messages. */
export function readTableFile(name: string, bytes: Uint8Array): TableFile {
  const read = () => {
    checkLimit(bytes.length, LIMITS.unzippedBytes, "bytes");
    const table = looksLikeWorkbook(bytes) ? readWorkbook(bytes) : readDelimited(bytes);
    if (!table.cells.some((row) => row.some((cell) => cell !== null)))
      throw new InputError("The file is empty.");
    return { cells: table.cells, notes: [...table.notes, ...noteSummaryRows(table.cells)] };
  };
  return reworded(read, (message) => `${name}: ${message}`);
}
