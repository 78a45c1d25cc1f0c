import { atCell, InputError } from "../engine/errors";
import { checkLimit, LIMITS } from "../engine/limits";
import type { Candidate } from "../engine/regulation/regulation";
import { type Cell, isBlank, type Range } from "./cells";
import { FORMS, type LengthContext, readRegulation } from "./regulations";

export interface ListedRegulation {
  candidate: Candidate;
  /** As the user wrote it. */
  written: string | number;
}

export function isListHeading(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*(regulation|(length )?limit|rule|MLL)s?:?\s*$/i.test(cell);
}

/** The regulations in a row or column, with blanks and a heading passed over. */
export function readRegulationList(range: Range, context: LengthContext): ListedRegulation[] {
  const cells = range.flatMap((row, rowIndex) =>
    row.flatMap((cell, column) => (isBlank(cell) ? [] : [{ cell, position: { row: rowIndex, column } }])),
  );
  if (cells.length > 0 && isListHeading(cells[0].cell)) cells.shift();
  // Desktop Excel passes blanks as 0. One 0, or a first one, means no limit; more are taken for blanks.
  const zeros = cells.filter(({ cell }) => cell === 0).length;
  const listed = cells.filter(({ cell }, index) => cell !== 0 || zeros === 1 || index === 0);
  if (listed.length === 0) throw new InputError(`No regulations are given. ${FORMS}`);
  checkLimit(listed.length, LIMITS.regulations, "regulations");
  return listed.map(({ cell, position }) => ({
    candidate: atCell(position, () => readRegulation(cell, context)!),
    written: (cell as string | number) || "none",
  }));
}
