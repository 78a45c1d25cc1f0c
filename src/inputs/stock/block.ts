import { InputError } from "../../engine/errors";
import { type Cell, describeCell, isBlankOrZero } from "../cells";
import { nameKey } from "../names";
import { type Heading, headingOf, isInput, nearestLabel } from "./labels";
import {
  checkSystemCount,
  entriesOf,
  isUnitLine,
  type Layout,
  sexOf,
  textOf,
  unknownLabel,
  type View,
} from "./layout";

const VALUE_HEADER = /^(values?|estimates?)$/;
const PASSIVE_HEADER =
  /^(units?|notes?|comments?|remarks?|sources?|references?|descriptions?|meaning|help|year|date|n|se|sd|standarderror|(lower|upper|low|high|ci|lcl|ucl|95)\w*)$/;
const LABEL_HEADER = /^(parameters?|labels?|inputs?|quantity|symbols?|variables?)$/;

/** A line beside the labels, which may hold values, units or notes. */
interface Line {
  index: number;
  cells: Cell[];
  header: string;
  /** How many of the numeric labels it gives a value for. */
  values: number;
}

function looksLikeValue(cell: Cell): boolean {
  if (isBlankOrZero(cell)) return false;
  return (
    typeof cell !== "string" ||
    /^\s*([+\-−–]?\s?[\d.,\s]+(e[+-]?\d+)?\s*(%|mm|cm|in)?\s*$|(shared )?\w+\(.*\)\s*$)/i.test(cell)
  );
}

function isKnownHeader(text: string): boolean {
  return sexOf(text) !== undefined || VALUE_HEADER.test(nameKey(text)) || PASSIVE_HEADER.test(nameKey(text));
}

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
    const header = above.find(isKnownHeader) ?? above.at(-1) ?? "";
    const values = cells.filter(
      (cell, slot) => headings[slot]?.kind === "number" && looksLikeValue(cell),
    ).length;
    lines.push({ index, cells, header, values });
  }
  return lines;
}

/** The lines that hold values: one, a female and a male one, or one for each of several named systems. */
function valueLines(lines: Line[], view: View): { chosen: Line[]; kind: "single" | "sexes" | "systems" } {
  const [female, male] = (["female", "male"] as const).map((sex) =>
    lines.find((line) => sexOf(line.header) === sex),
  );
  if (female && male) return { chosen: [female, male], kind: "sexes" };
  const headed = lines.filter((line) => VALUE_HEADER.test(nameKey(line.header)));
  const candidates =
    headed.length > 0
      ? headed
      : lines.filter((line) => !PASSIVE_HEADER.test(nameKey(line.header)) && line.values > 0);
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
          (chosen.length > 1 || slot > firstInput || !looksLikeValue(line.cells[slot])),
      );
      const isHeaderRow =
        LABEL_HEADER.test(nameKey(textOf(label))) ||
        filled.every((line) => VALUE_HEADER.test(nameKey(textOf(line.cells[slot]))));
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
    } else if (headings[slot].kind === "number" && filled.length === 0) {
      const beside = others.find(
        (line) => !line.header && typeof line.cells[slot] === "number" && line.cells[slot] !== 0,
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
    others.find((line) => /^units?$/.test(nameKey(line.header))) ??
    others.find((line) => !line.header && isUnitLine(line.cells, headings))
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
    problems: strayCells(view, labelLine, headings, chosen, others),
  };
}
