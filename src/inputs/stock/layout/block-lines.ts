import { InputError } from "../../../engine/errors";
import { type Cell, isBlankOrZero } from "../../cells";
import { headerKind, isPassiveHeader, looksLikeValue, sexOf, textOf } from "./clues";
import { type Heading, isInput, takesNumber } from "./headings";
import type { View } from "./view";

/** A line beside the labels, which may hold values, units or notes. */
export interface Line {
  index: number;
  cells: Cell[];
  header: string;
  /** How many of the numeric labels it gives a value for; 0 for a line of notes, units or years. */
  values: number;
}

const isYear = (cell: Cell) => /^(19|20)\d\d$/.test(textOf(cell));

export function linesBeside(view: View, labelLine: number, headings: (Heading | undefined)[]): Line[] {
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
    const values = cells.filter((cell, slot) => takesNumber(headings[slot]) && looksLikeValue(cell));
    const isPassive = isPassiveHeader(header) || (lines.some((line) => line.values) && values.every(isYear));
    lines.push({ index, cells, header, values: isPassive ? 0 : values.length });
  }
  return lines;
}

/** The lines that hold values: one, a female and a male one, or one for each of several named systems. */
export function valueLines(
  lines: Line[],
  view: View,
): { chosen: Line[]; kind: "single" | "sexes" | "systems" } {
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
