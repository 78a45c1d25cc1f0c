import { InputError, type Position } from "../../engine/errors";
import { checkLimit, LIMITS } from "../../engine/limits";
import { type Cell, describeCell, isBlank, isBlankOrZero, type Range, tidy } from "../cells";
import { nameKey } from "../names";
import { isUnit, splitUnit } from "../units";
import { type Heading, headingOf, isInput, nearestLabel, numberLabelOf } from "./labels";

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
  if (typeof cell !== "string") return undefined;
  const key = nameKey(
    cell
      .replace(/ \(n ?=.*\)$/i, "")
      .replace("♀", "f")
      .replace("♂", "m"),
  );
  return /^(f|females?(values?)?)$/.test(key)
    ? "female"
    : /^(m|males?(values?)?)$/.test(key)
      ? "male"
      : undefined;
}

const HEADERS = {
  label: /^(parameters?|labels?|inputs?|quantity|symbols?|variables?)$/,
  value: /^(values?|estimates?)$/,
  unit: /^(units?(ofmeasure(ment)?)?|uom)$/,
  /** Notes, and the spread of an estimate. Whole words only, or Lower Lake and Cisco would be among them. */
  aside:
    /^(notes?|comments?|remarks?|sources?|ref(erence)?s?|citations?|descriptions?|meaning|help|years?|date|n|samplesize|se|sd|cv|st(andar)?d(err(or)?|dev(iation)?)|default|min(imum)?|max(imum)?|range|(lower|upper|low|high|ci|[lu]c[li]|95)(lower|upper|low|high|c[il]|9[05]|limit|bound|end|estimate|value|confidence|interval)*)$/,
};

/** What the header of a line says that it holds. */
export function headerKind(text: string): keyof typeof HEADERS | undefined {
  const key = nameKey(text);
  return (Object.keys(HEADERS) as (keyof typeof HEADERS)[]).find((kind) => HEADERS[kind].test(key));
}

export function isPassiveHeader(text: string): boolean {
  const kind = headerKind(text);
  return kind === "unit" || kind === "aside";
}

/** A number, with or without a unit, or a distribution. */
export function looksLikeValue(cell: Cell): boolean {
  if (isBlankOrZero(cell)) return false;
  if (typeof cell !== "string") return true;
  const { value } = splitUnit(tidy(cell));
  return (
    /^([+\-−–]? ?[\d.,][\d., ]*(e[+-]?\d+)? ?%?|(shared )?\w+\(.*\d.*\))$/i.test(value) &&
    !/^log10\(\D*\)$/.test(value)
  );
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

/** Beside "conditional natural mortality", `cm` is its symbol and no unit. */
function namesLabel(text: string, heading: Heading | undefined): boolean {
  return heading?.kind === "number" && numberLabelOf(text) === heading.label;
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
      unit: typeof unit === "string" && !namesLabel(unit, heading) ? unit : undefined,
    });
  });
  return entries;
}

/** True for a line that gives units, such as mm and per year, perhaps among notes. */
export function isUnitLine(cells: Cell[], headings: (Heading | undefined)[]): boolean {
  let lead = 0;
  headings.forEach((heading, slot) => {
    const cell = cells[slot];
    if (heading?.kind !== "number" || isBlankOrZero(cell)) return;
    if (looksLikeValue(cell)) lead--;
    else if (typeof cell === "string" && isUnit(cell) && !namesLabel(cell, heading)) lead++;
  });
  return lead > 0;
}

/** Rows that a fit adds are passed over only beside the estimate that they restate. */
const RESTATEMENTS: { written: RegExp; of: string; advice: string }[] = [
  { written: /^L.?50$/i, of: "maturity intercept", advice: 'Write "maturity length" or "capture length"' },
  { written: /^annual.(mortality|survival)$/i, of: "Z", advice: 'Give "Z", which YPR.CONVERT can work out' },
  { written: /^N$/, of: "recruits", advice: 'Write "recruits", or "n" for a sample size' },
];

/** Labels in a block that pass for remarks, but were probably meant as inputs. */
export function unusedRemarks(view: View, labelLine: number, valueLine: number): InputError[] {
  const [labels, values] = [view.line(labelLine), view.line(valueLine)];
  const given = new Set<string | undefined>(
    labels.map(headingOf).map((heading) => (heading?.kind === "number" ? heading.label : undefined)),
  );
  return labels.flatMap((label, slot) => {
    const text = textOf(label).replace(/:$/, "");
    const remark = RESTATEMENTS.find(({ written, of }) => written.test(text) && !given.has(of));
    return remark && looksLikeValue(values[slot])
      ? [new InputError(`"${text}" is not an input. ${remark.advice}.`, view.position(labelLine, slot))]
      : [];
  });
}

export function checkSystemCount(count: number): void {
  checkLimit(count, LIMITS.systems, "systems in a table");
}
