import { HeadlessWorkbook } from "../../src/workbook/univer/headless";

/** Sheets as a live host would take them, calculated afresh: no value that they carry for a formula is used. */
export function calculate(sheets) {
  return HeadlessWorkbook.calculate(
    sheets.map(({ name, rows }) => ({
      name,
      cells: rows.flatMap((cells, row) =>
        cells.flatMap((cell, column) =>
          !cell || cell.spilled
            ? []
            : [{ row, column, value: cell.formula ? null : cell.value, formula: cell.formula }],
        ),
      ),
    })),
  );
}

/** The cells whose calculated value is not the one that the sheet carries. An error is never the same. */
export function disagreements(book, { name, rows }) {
  return rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (!cell?.formula && !cell?.spilled) return [];
      const [carried, found] = [cell.value ?? "", book.sheet(name).cell({ row, column }) ?? ""];
      const isSame =
        typeof carried === "number"
          ? Math.abs(found - carried) <= 1e-9 * Math.abs(carried)
          : found === carried;
      return isSame ? [] : [{ name, row, column, formula: cell.formula, carried, found }];
    }),
  );
}
