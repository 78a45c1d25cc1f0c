import { debounceTime, merge, startWith } from "rxjs";
import type { Position } from "../../engine/errors";
import { isErrorCell } from "../../inputs/cells";
import { areaAddress, cellAddress } from "../../report/address";
import type { SheetView } from "../../workbook/univer/sheet-view";
import type { Spreadsheet } from "../sheet/spreadsheet";

const HINT =
  "Type =YPR. in a cell to list the functions. Select a cell that shows an error to read its reason here.";

function explain(sheet: SheetView, position: Position): string | undefined {
  const cell = sheet.cell(position);
  if (!isErrorCell(cell)) return undefined;
  const wanted = sheet
    .wantedSpills()
    .find(({ row, column }) => row === position.row && column === position.column);
  const reasons: Record<string, string | undefined> = {
    "#SPILL!":
      wanted && `The result needs the cells ${areaAddress(wanted)}. Clear them, or move the formula.`,
    "#NAME?": "A function or name in the formula is not known here. Check its spelling.",
  };
  const reason = sheet.message(position) ?? reasons[cell.error];
  return `${cellAddress(position)} shows ${cell.error}${reason ? ` – ${reason}` : ""}`;
}

/** Univer shows only an error's code, so the reason for the selected cell's error goes in a line under the sheet. */
export function showStatus(element: HTMLElement, spreadsheet: Spreadsheet): void {
  const { calculator, selected$, shown$, edited$ } = spreadsheet;
  merge(selected$, shown$, edited$, calculator.settled$)
    .pipe(startWith(null), debounceTime(80))
    .subscribe(() => {
      const problem = calculator.busy ? undefined : explain(spreadsheet.activeSheet, spreadsheet.selection);
      const text = calculator.busy
        ? "Calculating… Cells may show old values until this ends."
        : (problem ?? HINT);
      element.classList.toggle("problem", problem !== undefined);
      if (element.textContent !== text) element.textContent = text;
    });
}
