import { parseStructRef, type Token, tokenTypes } from "@borgar/fx/xlsx";
import type { Position } from "../../../engine/errors";
import { type Area, parseArea, sheetAddress } from "../../../report/address";
import { child, children, unescapeCellText } from "../package/xml";
import type { BookReader } from "../read/book";
import { formulaFromTokens, tokensOf } from "./stored-formula";

/** An Excel table, which formulas refer to as in `Lakes[Linf]`. Its names are in lower case. */
export interface ExcelTable {
  name: string;
  sheet: string;
  area: Area;
  headerRows: number;
  totalRows: number;
  columns: string[];
}

export function readTables({ parts, entries }: BookReader): ExcelTable[] {
  return entries.flatMap((sheet) =>
    parts
      .relationships(sheet.path)
      .filter(({ kind, path }) => kind === "table" && parts.has(path))
      .map(({ path }) => {
        const table = parts.read(path);
        const { displayName, name, ref, headerRowCount = 1, totalsRowCount = 0 } = table.attributes;
        return {
          name: (displayName ?? name).toLowerCase(),
          sheet: sheet.name,
          area: parseArea(ref),
          headerRows: Number(headerRowCount),
          totalRows: Number(totalsRowCount),
          columns: children(child(table, "tableColumns"), "tableColumn").map(({ attributes }) =>
            unescapeCellText(attributes.name).toLowerCase(),
          ),
        };
      }),
  );
}

function tableAddress(token: Token, tables: ExcelTable[], at?: Position): string | undefined {
  const text = token.type === tokenTypes.REF_NAMED ? `${token.value}[]` : token.value;
  const reference = text.endsWith("]") ? parseStructRef(text) : undefined;
  const table = tables.find(({ name }) => name === reference?.table?.toLowerCase());
  if (!reference || !table || reference.workbookName) return undefined;

  const { row: top, rows, column: left } = table.area;
  const [body, totals, end] = [top + table.headerRows, top + rows - table.totalRows, top + rows];
  const ownRow = at && at.row >= body && at.row < totals ? [at.row, at.row + 1] : [NaN];
  const bounds: Record<string, number[]> = {
    all: [top, end],
    headers: [top, body],
    data: [body, totals],
    totals: [totals, end],
    "this row": ownRow,
  };
  const edges = (reference.sections?.length ? reference.sections : ["data"]).flatMap(
    (section) => bounds[section] ?? [NaN],
  );
  const named = reference.columns?.map((name) => table.columns.indexOf(name.toLowerCase())) ?? [];
  const columns = named.length > 0 ? named : [0, table.columns.length - 1];
  const [row, column] = [Math.min(...edges), Math.min(...columns)];
  const area = {
    row,
    column: left + column,
    rows: Math.max(...edges) - row,
    columns: Math.max(...columns) - column + 1,
  };
  return area.rows > 0 && column >= 0 ? sheetAddress(table.sheet, area) : undefined;
}

/** The formula with plain addresses in place of the table references that can be resolved. `at` is its cell. */
export function withTableAddresses(formula: string, tables: ExcelTable[], at?: Position): string {
  if (tables.length === 0) return formula;
  return formulaFromTokens(
    tokensOf(formula).map((token) => ({ ...token, value: tableAddress(token, tables, at) ?? token.value })),
  );
}
