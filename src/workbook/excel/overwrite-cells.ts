import { messageOf, type Position } from "../../engine/errors";
import { widthOf } from "../../inputs/cells";
import type { Sheet, SheetCell } from "../../report/sheet";
import { formulaOf, readArea, type StoredCell } from "./read-cells";
import { findUnprotectedSheet, inExcel, inExcelWhenIdle, send } from "./requests";
import { contentSteps, styleSteps } from "./write-cells";

function asItWas(stored: StoredCell): SheetCell {
  const typedError = stored.type === Excel.RangeValueType.error ? String(stored.entry) : undefined;
  return { value: stored.entry, formula: formulaOf(stored) ?? typedError, format: stored.format };
}

/** Writes over a user's cells. Excel does not undo a request that fails part-way, so this puts them back. */
export async function overwriteCells(name: string, origin: Position, rows: Sheet["rows"]): Promise<void> {
  const area = { ...origin, rows: rows.length, columns: widthOf(rows) };
  if (area.columns === 0) return;
  const before = await inExcel(async (context) => readArea(await findUnprotectedSheet(context, name), area));
  const write = (cells: Sheet["rows"]) =>
    inExcelWhenIdle(async (context) => {
      const sheet = context.workbook.worksheets.getItem(name);
      await send(context, contentSteps(sheet, origin, cells));
      await send(context, styleSteps(sheet, origin, cells));
    });
  try {
    await write(rows);
  } catch (error) {
    const original = rows.map((cells, row) =>
      cells.map((cell, column) => cell && asItWas(before[row][column])),
    );
    const outcome = await write(original).then(
      () => "The cells hold what they held before.",
      () => `Some cells on "${name}" may have changed; please check them.`,
    );
    throw new Error(`${messageOf(error)} ${outcome}`, { cause: error });
  }
}
