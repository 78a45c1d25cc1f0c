import type { Position } from "../../engine/errors";
import { isStuck } from "../workbook";
import { callsYpr, fromStoredFormula } from "../xlsx/formulas/stored-formula";
import { readSheet } from "./read-cells";
import { findUnprotectedSheet, send, sheetNames, smallStep, type Step } from "./requests";

/** Sheets that may have a formula showing an error. The others, however large, need not be read. */
async function sheetsWithErrors(context: Excel.RequestContext): Promise<string[]> {
  const names = await sheetNames(context);
  const sheets = names.map((name) => context.workbook.worksheets.getItem(name));
  const protections = sheets.map(({ protection }) => protection.load("protected"));
  await context.sync();
  // Excel may refuse to search a protected sheet for special cells.
  const errors = sheets.map((sheet, index) =>
    protections[index].protected
      ? undefined
      : sheet.getRange().getSpecialCellsOrNullObject("Formulas", "Errors"),
  );
  await context.sync();
  return names.filter((_, index) => !errors[index]?.isNullObject);
}

async function stuckFormulas(context: Excel.RequestContext, name: string): Promise<[Position, string][]> {
  const { cells, formulas } = await readSheet(context, name);
  return formulas.flatMap((entries, row) =>
    entries.flatMap((formula, column): [Position, string][] => {
      return isStuck(cells[row][column], formula) && callsYpr(formula)
        ? [[{ row, column }, fromStoredFormula(formula)]]
        : [];
    }),
  );
}

/** Excel binds a function name when the formula is typed, so one typed without YPR loaded must be typed again; recalculating does not help. */
export async function repairFormulas(context: Excel.RequestContext): Promise<number> {
  const steps: Step[] = [];
  for (const name of await sheetsWithErrors(context)) {
    const stuck = await stuckFormulas(context, name);
    if (stuck.length === 0) continue;
    const sheet = await findUnprotectedSheet(context, name);
    for (const [{ row, column }, formula] of stuck) {
      steps.push(smallStep(() => (sheet.getCell(row, column).formulas = [[formula]])));
    }
  }
  await send(context, steps);
  return steps.length;
}
