import type { ResultTable } from "../../functions/tables/results";
import type { Area } from "../../report/address";
import type { SheetBuilder } from "../../report/sheet-builder";
import { type CellInput, numberFormat } from "../../report/sheet-cell";

/** A format for one live number. One that is whole now may not stay so, and must not then be shown rounded. */
export function liveFormat(value: number): string {
  return Number.isInteger(value) ? "General" : numberFormat([value]);
}

/** Writes a formula whose result mixes numbers of very different sizes, so that each needs a format of its own. */
export function spillResult(sheet: SheetBuilder, formula: string, result: ResultTable, headed = true): Area {
  const cells = result.map((line, row) =>
    line.map((value, column): CellInput => {
      if (typeof value === "number") return { value, format: liveFormat(value) };
      const headsNumbers = row === 0 && result.some((each) => typeof each[column] === "number");
      return typeof value === "string" && headsNumbers && column > 0 ? { value, align: "right" } : value;
    }),
  );
  return sheet.spill(formula, cells, { header: headed });
}
