import { InputError, type Position } from "../../engine/errors";
import { checkLimit, LIMITS } from "../../engine/limits";
import { type Cell, describeCell, isBlank, isBlankOrZero, type Range, tidy } from "../cells";
import { nameKey } from "../names";
import { isUnit } from "../units";
import { type Heading, headingOf, isInput, nearestLabel } from "./labels";

/** One value, with the label that it stands under or beside. */
export interface Entry {
  heading: Heading;
  cell: Cell;
  position: Position;
  /** From a column, or a row, of units. */
  unit?: string;
}

/** The cells of one system: one list of entries, or the females' and then the males'. */
export interface Listing {
  name: string;
  /** How messages refer to it; empty for a block. */
  title: string;
  position: Position;
  sexes: Entry[][];
}

export interface Layout {
  kind: "block" | "table";
  /** True when labels run down a column. */
  down: boolean;
  listings: Listing[];
  ignored: { text: string; position: Position }[];
  problems: InputError[];
}

/** The range, turned if need be so that labels run along a `line` and each set of values along another. */
export class View {
  constructor(
    private readonly range: Range,
    readonly down: boolean,
  ) {}

  get lines(): number {
    return this.down ? this.range[0].length : this.range.length;
  }

  line(index: number): Cell[] {
    return this.down ? this.range.map((row) => row[index]) : this.range[index];
  }

  position(line: number, slot: number): Position {
    return this.down ? { row: slot, column: line } : { row: line, column: slot };
  }
}

const SEARCHED_LINES = 50;
const SEARCHED_SLOTS = 2000;

/** The row or column that holds the most labels. */
export function findLabels(range: Range): { view: View; labelLine: number } {
  let best = { view: new View(range, true), labelLine: 0, count: 0 };
  const corner = range.slice(0, SEARCHED_SLOTS).map((row) => row.slice(0, SEARCHED_SLOTS));
  for (const down of [true, false]) {
    const view = new View(corner, down);
    for (let line = 0; line < Math.min(view.lines, SEARCHED_LINES); line++) {
      // Counting each label once keeps a column of units, or of lakes called "A", from winning.
      const labels = view.line(line).map((cell) => (isInput(headingOf(cell)) ? nameKey(cell as string) : ""));
      const count = new Set(["", ...labels]).size - 1;
      if (count > best.count) best = { view: new View(range, down), labelLine: line, count };
    }
  }
  if (best.count > 0) return best;
  throw new InputError(
    "The stock has no labels. Select cells that hold labels such as Linf, K, b, M and tmax, with their values.",
  );
}

export function sexOf(cell: Cell | undefined): "female" | "male" | undefined {
  const key = typeof cell === "string" ? nameKey(cell) : "";
  return /^(f|females?)$/.test(key) ? "female" : /^(m|males?)$/.test(key) ? "male" : undefined;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? tidy(cell) : typeof cell === "number" && cell !== 0 ? String(cell) : "";
}

export function unknownLabel(text: string, position: Position): InputError {
  return new InputError(
    `${describeCell(text)} is not a label that YPR knows. Did you mean "${nearestLabel(text).label}"?`,
    position,
  );
}

/** A line's values under their headings. Blanks are left out, and so are remarks. */
export function entriesOf(
  view: View,
  line: number,
  headings: (Heading | undefined)[],
  units: Cell[] = [],
): Entry[] {
  const cells = view.line(line);
  const entries: Entry[] = [];
  headings.forEach((heading, slot) => {
    if (!heading || !isInput(heading) || isBlank(cells[slot])) return;
    const unit = units[slot];
    entries.push({
      heading,
      cell: cells[slot],
      position: view.position(line, slot),
      unit: typeof unit === "string" ? unit : undefined,
    });
  });
  return entries;
}

/** True for a line that gives units, such as mm and per year, and no values. */
export function isUnitLine(cells: Cell[], headings: (Heading | undefined)[]): boolean {
  const own = cells.filter((cell, slot) => headings[slot]?.kind === "number" && !isBlankOrZero(cell));
  const isWord = (cell: Cell) => typeof cell === "string" && (isUnit(cell) || !/\d|\(.*[,;]/.test(cell));
  return own.every(isWord) && own.some((cell) => isUnit(cell as string));
}

export function checkSystemCount(count: number): void {
  checkLimit(count, LIMITS.systems, "systems in a table");
}
