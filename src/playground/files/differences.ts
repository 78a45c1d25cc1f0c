import { formatCount } from "../../engine/format";
import { describeCell, isErrorCell } from "../../inputs/cells";
import { cellAddress } from "../../report/address";
import type { Calculator } from "../../workbook/univer/calculator";
import { type Book, forEachCell, isSameResult } from "../../workbook/xlsx/model";

const VOLATILE = /\b(RAND\w*|NOW|TODAY)\(/i;

/** Univer is not Excel, so a file's saved results are compared with ours. Describes any that differ. */
export function describeDifferences(book: Book, calculator: Calculator): string | undefined {
  let count = 0;
  let first: string | undefined;
  for (const sheet of book.sheets) {
    const view = calculator.sheets().find(({ name }) => name === sheet.name);
    if (!view) continue;
    forEachCell(sheet, ({ value, formula, spilled }, row, column) => {
      if (!(formula || spilled) || value === null || isErrorCell(value) || VOLATILE.test(formula ?? ""))
        return;
      const now = view.cell({ row, column });
      if (isSameResult(value, now ?? "", 1e-9, 1)) return;
      count++;
      first ??= `${sheet.name}!${cellAddress({ row, column })}, saved as ${describeCell(value)} and now ${describeCell(now)}`;
    });
  }
  if (count === 0) return undefined;
  return count === 1
    ? `One result differs from the one saved in the file: ${first}.`
    : `${formatCount(count)} results differ from those saved in the file. The first is ${first}.`;
}
