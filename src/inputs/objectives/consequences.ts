import type { Preferences } from "../../engine/decision/objectives";
import { InputError } from "../../engine/errors";
import { checkLimit, LIMITS } from "../../engine/limits";
import { describeCell, isBlank, isBlankOrZero, isErrorCell, type Range, tidy, transpose } from "../cells";
import { nameKey, nearestName } from "../names";
import { decimalMarkOf, requireNumber } from "../numbers";
import { readObjectives } from "./read-objectives";

export interface ConsequenceTable {
  choices: (string | number)[];
  preferences: Preferences;
  /** By objective, then by choice. */
  values: number[][];
}

/** A table of the user's own, whose metrics run down its first column or along its first row. */
export function readConsequences(range: Range, objectives: Range): ConsequenceTable {
  const preferences = readObjectives(objectives, (cell) => {
    if (typeof cell !== "string" || isBlank(cell))
      throw new InputError(`a metric is ${describeCell(cell)}; it must be a name.`);
    return tidy(cell);
  });
  const keys = preferences.objectives.map(({ metric }) => nameKey(metric));
  const keyOf = (row: Range[number]) => (typeof row[0] === "string" ? nameKey(row[0]) : "");
  const filled = (rows: Range) => rows.filter((row) => !row.every(isBlankOrZero));
  const top = range.findIndex((row) => row.filter((cell) => !isBlankOrZero(cell)).length > 1);
  const isTitle = (row: Range[number], index: number) =>
    index < top && !isBlankOrZero(row[0]) && !keys.includes(keyOf(row));
  const across = filled(transpose(filled(range.filter((row, index) => !isTitle(row, index)))));
  const down = transpose(across);
  const matches = (rows: Range) => rows.filter((row) => keys.includes(keyOf(row))).length;
  const rows = matches(down) >= matches(across) ? down : across;
  const first = rows.findIndex((row) => keys.includes(keyOf(row)));
  if (first === 0 || rows.length === 0)
    throw new InputError("The consequences need a header that names the choices.");

  const header = rows.find((row) => !row.slice(1).every(isBlank)) ?? rows[0];
  const columns = header.flatMap((cell, column) =>
    column === 0 || (typeof cell === "string" && /^(units?|notes?)$/.test(nameKey(cell))) ? [] : [column],
  );
  if (columns.length === 0) throw new InputError("The consequences have no choices.");
  checkLimit(columns.length, LIMITS.regulations, "choices");
  const choices = columns.map((column) => {
    const cell = header[column];
    if (typeof cell === "number" || (typeof cell === "string" && !isBlank(cell))) return cell;
    throw new InputError(`The name of a choice is ${describeCell(cell)}; it must be text or a number.`);
  });
  const mark = decimalMarkOf(range);
  const values = preferences.objectives.map(({ metric }, index) => {
    const found = rows.filter((row) => keyOf(row) === keys[index]);
    if (found.length > 1) throw new InputError(`The consequences list ${metric} twice.`);
    if (found.length === 0) {
      const { name } = nearestName(
        metric,
        [...down, ...across].flatMap(([cell]) =>
          typeof cell === "string" && !isErrorCell(cell) ? [cell] : [],
        ),
      );
      throw new InputError(
        `The consequences have no metric called "${metric}".${name ? ` Did you mean "${name}"?` : ""}`,
      );
    }
    return columns.map((column, choice) =>
      requireNumber(found[0][column], `${metric} for ${choices[choice]}`, mark),
    );
  });
  return { choices, preferences, values };
}
