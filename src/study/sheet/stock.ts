import { parameterUnit } from "../../engine/stock/parameter-unit";
import { PARAMETERS } from "../../engine/stock/parameters";
import { WORD_PARAMETERS } from "../../engine/stock/word-parameters";
import type { Rows } from "../../examples/stocks";
import { toRange } from "../../inputs/cells";
import { headingOf } from "../../inputs/stock/layout/headings";
import { inspectSystems } from "../../inputs/stock/read-systems";
import type { Area } from "../../report/address";
import type { SheetCell } from "../../report/sheet";
import type { SheetBuilder } from "../../report/sheet-builder";
import { helpCell, inputCell } from "../../report/sheet-cell";

export function isBlock(rows: Rows): boolean {
  return rows[0][0] === "parameter";
}

/** Writes a stock with its inputs marked, and a block's units and meanings beside them. Returns what a formula should select. */
export function writeStock(sheet: SheetBuilder, rows: Rows): Area {
  const [header, ...body] = rows;
  const top = sheet.row;
  const left = (value: string | number): SheetCell => ({ value, align: "left" });
  if (isBlock(rows)) {
    const units = inspectSystems(toRange(rows)).read?.systems[0].units ?? { length: "mm", weight: "g" };
    const described = body.map(([label, ...values]) => {
      const heading = headingOf(label);
      const unit = heading?.kind === "number" ? parameterUnit(heading.label, units) : "";
      const help =
        heading?.kind === "number"
          ? PARAMETERS[heading.label].help
          : heading?.kind === "word"
            ? WORD_PARAMETERS[heading.label].help
            : "";
      return [label, ...values.map(inputCell), unit || null, help ? helpCell(help) : null];
    });
    sheet.table([...header, "unit", "meaning"].map(left), described);
  } else {
    sheet.table(
      header.map(left),
      body.map((row) => row.map(inputCell)),
    );
  }
  return { row: top, column: 0, rows: rows.length, columns: header.length };
}
