import { InputError } from "../../engine/errors";
import { WORD_PARAMETERS } from "../../engine/stock/word-parameters";
import { type Cell, describeCell, isBlankOrZero } from "../cells";
import { nameKey } from "../names";
import { isUnit } from "../units";
import { type Heading, headingOf, isInput, nearestLabel } from "./labels";
import {
  checkSystemCount,
  entriesOf,
  headerKind,
  isPassiveHeader,
  isUnitLine,
  type Layout,
  looksLikeValue,
  sexOf,
  textOf,
  unknownLabel,
  unusedRemarks,
  type View,
} from "./layout";

/** A line beside the labels, which may hold values, units or notes. */
interface Line {
  index: number;
  cells: Cell[];
  header: string;
  /** How many of the numeric labels it gives a value for; 0 for a line of notes, units or years. */
  values: number;
}

const isYear = (cell: Cell) => /^(19|20)\d\d$/.test(textOf(cell));

function linesBeside(view: View, labelLine: number, headings: (Heading | undefined)[]): Line[] {
  const firstInput = headings.findIndex(isInput);
  const lines: Line[] = [];
  for (let index = labelLine + 1; index < view.lines; index++) {
    const cells = view.line(index);
    if (cells.every(isBlankOrZero)) continue;
    const above = cells
      .slice(0, firstInput)
      .map((cell, slot) => (headings[slot]?.kind === "remark" ? "" : textOf(cell)))
      .filter(Boolean);
    const header =
      above.find(isPassiveHeader) ??
      above.find(sexOf) ??
      above.find((text) => headerKind(text) === "value") ??
      above.at(-1) ??
      "";
    const values = cells.filter((cell, slot) => headings[slot]?.kind === "number" && looksLikeValue(cell));
    const isPassive = isPassiveHeader(header) || (lines.some((line) => line.values) && values.every(isYear));
    lines.push({ index, cells, header, values: isPassive ? 0 : values.length });
  }
  return lines;
}

/** The lines that hold values: one, a female and a male one, or one for each of several named systems. */
function valueLines(lines: Line[], view: View): { chosen: Line[]; kind: "single" | "sexes" | "systems" } {
  const [females, males] = (["female", "male"] as const).map((sex) =>
    lines.filter((line) => sexOf(line.header) === sex),
  );
  const filled = lines.filter((line) => line.values > 0);
  if (females.length === 1 && males.length === 1) return { chosen: [females[0], males[0]], kind: "sexes" };
  if (females.length + males.length > 0 && filled.length > 1) {
    throw new InputError(
      'A block of two sexes needs one "female" and one "male" column. For several lakes, use a table with "name" and "sex" columns.',
      view.position(filled.at(-1)!.index, 0),
    );
  }
  const headed = lines.filter((line) => headerKind(line.header) === "value");
  const candidates = headed.length > 0 ? headed : filled;
  const most = candidates.reduce((top, line) => Math.max(top, line.values), 0);
  const full = candidates.filter((line, index) => index === 0 || 2 * line.values >= most);
  if (full.length === 0)
    throw new InputError("The stock has labels but no values beside them. Select the values too.");
  if (full.length === 1) return { chosen: full, kind: "single" };
  if (headed.length === 0 && full.every((line) => line.header))
    return { chosen: candidates.filter((line) => line.header), kind: "systems" };
  throw new InputError(
    'The stock has more than one column of values. Head them "female" and "male", or with the names of lakes; or head the one to use "value".',
    view.position(full[1].index, full[1].cells.findIndex(looksLikeValue)),
  );
}

/** Whatever stands in the block and would otherwise be dropped without a word. */
function strayCells(
  view: View,
  labelLine: number,
  headings: (Heading | undefined)[],
  chosen: Line[],
  others: Line[],
): InputError[] {
  const labels = view.line(labelLine);
  const firstInput = headings.findIndex(isInput);
  const problems: InputError[] = [];
  labels.forEach((label, slot) => {
    const filled = chosen.filter((line) => !isBlankOrZero(line.cells[slot]));
    if (!headings[slot]) {
      const isHeader = filled.every(
        (line) =>
          line.header !== "" &&
          textOf(line.cells[slot]) === line.header &&
          (chosen.length > 1 ||
            slot > firstInput ||
            !(looksLikeValue(line.cells[slot]) || isUnit(line.header))),
      );
      const isHeaderRow =
        headerKind(textOf(label)) === "label" ||
        filled.every((line) => headerKind(textOf(line.cells[slot])) === "value");
      // A slip in the first label must not pass for a header: "modle | annual".
      const isSlip =
        slot < firstInput &&
        chosen.length === 1 &&
        filled.length > 0 &&
        nearestLabel(textOf(label)).isNearMiss;
      if ((isHeader && !isSlip) || isHeaderRow) return;
      const position = view.position(labelLine, slot);
      problems.push(
        textOf(label)
          ? unknownLabel(textOf(label), position)
          : new InputError(
              `The value ${describeCell(filled[0].cells[slot])} has no label beside it.`,
              position,
            ),
      );
    } else if (filled.length === 0) {
      const heading = headings[slot];
      const choices: readonly string[] =
        heading.kind === "word" ? WORD_PARAMETERS[heading.label].choices : [];
      const beside = others.find(({ header, cells, values }) =>
        heading.kind === "number"
          ? values > 0 && looksLikeValue(cells[slot])
          : !header && choices.includes(nameKey(textOf(cells[slot]))),
      );
      if (beside)
        problems.push(
          new InputError(
            `The value of ${textOf(label)} is not in the same column as the others.`,
            view.position(beside.index, slot),
          ),
        );
    }
  });
  for (const line of others) {
    const next = others.find((other) => other.index === line.index + 1);
    const slot = line.cells.findIndex(
      (cell, at) =>
        isInput(headingOf(cell)) && !/^(cm|m)$/.test(textOf(cell)) && looksLikeValue(next?.cells[at] ?? null),
    );
    if (slot >= 0)
      problems.push(
        new InputError(
          `${textOf(line.cells[slot])} is not in the same column as the other labels.`,
          view.position(line.index, slot),
        ),
      );
  }
  return problems;
}

/** Labels down a column, with values beside them. */
export function readBlock(view: View, labelLine: number): Layout {
  const headings = view.line(labelLine).map(headingOf);
  const lines = linesBeside(view, labelLine, headings);
  const { chosen, kind } = valueLines(lines, view);
  checkSystemCount(chosen.length);
  const isChosen = new Set(chosen);
  const others = lines.filter((line) => !isChosen.has(line));
  const units = (
    others.find((line) => headerKind(line.header) === "unit") ??
    others.find((line) => isUnitLine(line.cells, headings))
  )?.cells;
  const nameSlot = headings.findIndex((heading) => heading?.kind === "name");
  const listing = (own: Line[], name: string, title: string) => ({
    name,
    title,
    position: view.position(labelLine, headings.findIndex(isInput)),
    sexes: own.map((line) => entriesOf(view, line.index, headings, units)),
  });
  return {
    kind: kind === "systems" ? "table" : "block",
    down: true,
    listings:
      kind === "systems"
        ? chosen.map((line) => listing([line], line.header, line.header))
        : [listing(chosen, textOf(chosen[0].cells[nameSlot]), "")],
    ignored: others
      .filter((line) => line.header && line.cells !== units)
      .map((line) => ({ text: line.header, position: view.position(line.index, 0) })),
    problems: [
      ...strayCells(view, labelLine, headings, chosen, others),
      ...(kind === "systems" ? [] : unusedRemarks(view, labelLine, chosen[0].index)),
    ],
  };
}
