import { InputError } from "../../../engine/errors";
import { type Cell, isBlankOrZero } from "../../cells";
import { nameKey } from "../../names";
import { headerKind, isPassiveHeader, isUnitLine, sexOf, textOf } from "./clues";
import { type Heading, isInput } from "./headings";
import type { View } from "./view";

/** The lines that hold values, and the one that holds units. */
function linesUnder(view: View, labelLine: number, headings: (Heading | undefined)[]) {
  const labels = view.line(labelLine);
  const firstInput = headings.findIndex(isInput);
  let lines: number[] = [];
  for (let line = labelLine + 1; line < view.lines; line++) {
    const cells = view.line(line);
    if (!cells.every(isBlankOrZero) && cells[firstInput] !== labels[firstInput]) lines.push(line);
  }
  const isFootnote = ([first, ...rest]: Cell[]) =>
    /^([*†]|(sources?|notes?)\b.*:)/i.test(textOf(first)) && rest.every(isBlankOrZero);
  while (lines.length > 0 && isFootnote(view.line(lines.at(-1)!))) lines.pop();
  // A block that runs across may head its rows value, female, unit, SE or note. A lake may be called SE too.
  const header = (line: number) => (firstInput > 0 ? textOf(view.line(line)[0]) : "");
  const isHeaded =
    (headings[0]?.kind === "sex" ||
      (headerKind(textOf(labels[0])) ?? textOf(labels[0])).match(/^(label)?$/)) &&
    lines.some((line) => sexOf(header(line)) || headerKind(header(line)) === "value");
  const unitLine = lines.find(
    (line, index) =>
      (isHeaded && headerKind(header(line)) === "unit") ||
      ((index < 3 || index === lines.length - 1) && isUnitLine(view.line(line), headings)),
  );
  lines = lines.filter((line) => line !== unitLine && !(isHeaded && isPassiveHeader(header(line))));
  if (lines.length === 0)
    throw new InputError("The stock has labels but no values under them. Select the values too.");
  return { lines, units: unitLine === undefined ? undefined : view.line(unitLine) };
}

/** Where a table keeps each thing. A slot of -1 means that it has no such column. */
export class TableShape {
  readonly labels: Cell[];
  readonly headings: (Heading | undefined)[];
  readonly firstInput: number;
  readonly lines: number[];
  readonly units?: Cell[];
  readonly sexSlot: number;
  readonly nameSlot: number;

  constructor(
    readonly view: View,
    readonly labelLine: number,
  ) {
    this.labels = view.line(labelLine);
    this.headings = view.headings(labelLine);
    this.firstInput = this.headings.findIndex(isInput);
    ({ lines: this.lines, units: this.units } = linesUnder(view, labelLine, this.headings));
    this.sexSlot = this.findSexes();
    this.nameSlot = this.findNames();
  }

  allIn(slot: number, test: (cell: Cell) => unknown): boolean {
    return this.lines.every((line) => test(this.view.line(line)[slot]));
  }

  private findSexes(): number {
    const headed = this.headings.findIndex((heading) => heading?.kind === "sex");
    if (headed >= 0 || this.lines.length !== 2) return headed;
    return this.labels.findIndex((_, slot) => slot < this.firstInput && this.allIn(slot, sexOf));
  }

  /** "name" comes before "lake" and its like, and those before a column of text with no heading. */
  private findNames(): number {
    const named = this.labels.findIndex((label) => nameKey(textOf(label)) === "name");
    const headed = named >= 0 ? named : this.headings.findIndex((heading) => heading?.kind === "name");
    if (headed >= 0 || this.lines.length === 1) return headed;
    return this.labels.findIndex(
      (label, slot) =>
        slot < this.firstInput && slot !== this.sexSlot && !textOf(label) && this.allIn(slot, textOf),
    );
  }
}
