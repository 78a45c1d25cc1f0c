import { expect } from "vitest";
import { cellAddress } from "../../src/report/address";
import { HeadlessWorkbook } from "../../src/workbook/univer/headless";

const NAME = "Renamed";

/** A sheet calculated by Univer under another name. Rows are found by their first cell. */
export async function calculate(sheet, work) {
  const cells = sheet.rows.flatMap((line, row) =>
    line.flatMap((cell, column) =>
      cell && !cell.spilled ? [{ row, column, value: cell.value, formula: cell.formula }] : [],
    ),
  );
  const book = await HeadlessWorkbook.calculate([{ name: NAME, cells }]);
  const rowOf = (label) => {
    const row = sheet.rows.findIndex((line) => line[0]?.value === label);
    expect(row, `a row labelled ${label}`).toBeGreaterThanOrEqual(0);
    return row;
  };
  const cell = (position) => book.sheet(NAME).cell(position);
  try {
    await work({
      cell,
      get: (label, column = 1) => cell({ row: rowOf(label), column }),
      set: (label, value, column = 1) => book.set(NAME, { row: rowOf(label), column, value }),
    });
  } finally {
    book.dispose();
  }
}

/** Every formula gives the value that was stored with it. Returns how many were compared. */
export function expectStoredValues(sheet, live) {
  let compared = 0;
  sheet.rows.forEach((line, row) =>
    line.forEach((stored, column) => {
      if (!stored?.formula && !stored?.spilled) return;
      const actual = live.cell({ row, column });
      const agrees =
        typeof stored.value === "number"
          ? typeof actual === "number" &&
            Math.abs(actual - stored.value) <= 1e-9 * Math.abs(stored.value) + 1e-11
          : (actual ?? "") === stored.value;
      if (!agrees) expect(actual, `${cellAddress({ row, column })} ${stored.formula}`).toBe(stored.value);
      compared++;
    }),
  );
  return compared;
}
