import type { Position } from "../../../engine/errors";
import { areaAddress, parseArea } from "../../../report/address";
import type { BookCell } from "../model";
import type { Package } from "../package/package";
import {
  appending,
  applySplices,
  child,
  children,
  insertion,
  prefixed,
  replacement,
  type Splice,
  tag,
  type XmlElement,
} from "../package/xml";
import { rowStream } from "../read/sheet";
import { cellXml, valueXml } from "./cell";
import { dynamicArrayMark } from "./dynamic-arrays";

/** New content for a cell, which keeps its style. */
export interface CellEdit extends Position, Omit<BookCell, "style"> {
  /** Changes only the saved result, and leaves the formula exactly as it is stored. */
  resultOnly?: boolean;
}

function byRow(edits: CellEdit[]): Map<number, Map<number, CellEdit>> {
  const rows = new Map<number, Map<number, CellEdit>>();
  for (const edit of [...edits].sort((a, b) => a.row - b.row || a.column - b.column)) {
    rows.set(edit.row, (rows.get(edit.row) ?? new Map()).set(edit.column, edit));
  }
  return rows;
}

function widenedDimension(dimension: XmlElement | undefined, edits: CellEdit[]): Splice[] {
  if (!dimension || !/^[A-Z]+\d+(:[A-Z]+\d+)?$/.test(dimension.attributes.ref)) return [];
  const old = parseArea(dimension.attributes.ref);
  let [bottom, right] = [old.row + old.rows, old.column + old.columns];
  for (const { row, column } of edits)
    [bottom, right] = [Math.max(bottom, row + 1), Math.max(right, column + 1)];
  const ref = areaAddress({ ...old, rows: bottom - old.row, columns: right - old.column });
  return ref === dimension.attributes.ref
    ? []
    : [replacement(dimension, tag(`${dimension.prefix}dimension`, { ref }))];
}

/** Rewrites some cells of a sheet, and leaves the rest of its XML as it is. */
export function editCells(parts: Package, workbookPath: string, sheetPath: string, edits: CellEdit[]): void {
  if (edits.length === 0) return;
  const xml = parts.text(sheetPath);
  const editsByRow = byRow(edits);
  const waitingRows = [...editsByRow.keys()].reverse();
  const splices: Splice[] = [];
  let mark: number | undefined;
  let lostFormula = false;
  const dynamicMark = () => (mark ??= dynamicArrayMark(parts, workbookPath));

  function editedCell(edit: CellEdit, old?: XmlElement): string {
    const formula = child(old, "f");
    if (old && formula && edit.resultOnly) {
      const { t, xml: value } = valueXml(edit.value, true);
      // `vm` points at the details of the old value.
      return tag("c", { ...old.attributes, t, vm: undefined }, xml.slice(formula.start, formula.end) + value);
    }
    lostFormula ||= formula !== undefined && !edit.formula;
    return cellXml(edit, { row: edit.row, column: edit.column }, Number(old?.attributes.s ?? 0), dynamicMark);
  }

  function newRowsBefore(end: number): string {
    let rows = "";
    while (waitingRows.length > 0 && waitingRows.at(-1)! < end) {
      const row = waitingRows.pop()!;
      rows += tag(
        "row",
        { r: row + 1 },
        [...editsByRow.get(row)!.values()].map((edit) => editedCell(edit)).join(""),
      );
    }
    return rows;
  }

  let lastRow: XmlElement | undefined;
  const stream = rowStream((element, row, cells) => {
    lastRow = element;
    const inserted = newRowsBefore(row);
    if (inserted) splices.push(insertion(element.start, prefixed(inserted, element.prefix)));
    if (waitingRows.at(-1) !== row) return;
    const rowEdits = editsByRow.get(waitingRows.pop()!)!;
    const old = new Map(cells.map(([cell, column]) => [column, cell]));
    const columns = [...new Set([...old.keys(), ...rowEdits.keys()])].sort((a, b) => a - b);
    const content = columns.map((column) => {
      const [edit, cell] = [rowEdits.get(column), old.get(column)];
      return edit ? prefixed(editedCell(edit, cell), element.prefix) : xml.slice(cell!.start, cell!.end);
    });
    const rest = children(element, "extLst").map(({ start, end }) => xml.slice(start, end));
    const attributes = { ...element.attributes, spans: undefined };
    splices.push(
      replacement(element, tag(`${element.prefix}row`, attributes, [...content, ...rest].join(""))),
    );
  });
  const outline = parts.read(sheetPath, stream, xml);

  const below = newRowsBefore(Infinity);
  if (below && lastRow) splices.push(insertion(lastRow.end, prefixed(below, lastRow.prefix)));
  else if (below) splices.push(appending(xml, child(outline, "sheetData")!, below));
  const edited = applySplices(xml, [...splices, ...widenedDimension(child(outline, "dimension"), edits)]);
  if (edited !== xml) parts.write(sheetPath, edited);

  // Excel calls a file damaged if its calculation order lists a cell with no formula, and rebuilds a missing one.
  const chain = parts.relationships(workbookPath).find(({ kind }) => kind === "calcChain");
  if (lostFormula && chain) parts.remove(workbookPath, chain);
}
