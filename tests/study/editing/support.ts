import { EXAMPLE_STUDIES } from "../../../src/examples/studies";
import { valuesOf } from "../../../src/report/sheet";
import { afterEdit } from "../../../src/study/editing/edit";
import { findBlocks } from "../../../src/study/read/blocks";
import { layOutStudy } from "../../../src/study/sheet/study-sheet";

export function contentsOf(sheet) {
  const cells = valuesOf(sheet);
  const formulas = cells.map((line, row) =>
    line.map((_, column) => sheet.rows[row][column]?.formula ?? null),
  );
  return { cells, formulas };
}

export function example(name, changes = {}) {
  return contentsOf(layOutStudy("Study", { ...EXAMPLE_STUDIES[name], ...changes }).sheet);
}

/** A sheet typed by hand. */
export function typed(rows) {
  return contentsOf({ rows: rows.map((row) => row.map((value) => ({ value }))) });
}

export const edited = (sheet, ...plans) => plans.reduce((now, plan) => afterEdit(now, plan(now)), sheet);
export const blockIn = (sheet, name) => findBlocks(sheet.cells)[name].cells;
export const valueIn = (sheet, label, column = 1) => sheet.cells.find(([first]) => first === label)?.[column];
