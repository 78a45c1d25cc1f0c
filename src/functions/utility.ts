import { decide } from "../engine/decision/decide";
import { InputError } from "../engine/errors";
import { giniInPlace } from "../engine/numerics/statistics";
import { describeCell, isBlank, toRange } from "../inputs/cells";
import { decimalMarkOf, requireNumber } from "../inputs/numbers";
import { readConsequences } from "../inputs/objectives/consequences";
import { rankingRows } from "./tables/decision-table";
import { type ResultTable, tableResult } from "./tables/results";

/**
 * Additive utility, from 0 to 100, for a table of consequences of your own.
 * @customfunction
 * @param consequences A row for each metric and a column for each choice, or the other way round, with names.
 * @param objectives A table with columns metric, goal, optional worst and best, and weights for each scheme.
 * @returns {any[][]} Each objective's score, then expected utility and the best choice.
 */
export function UTILITY(consequences: unknown[][], objectives: unknown[][]): ResultTable {
  const { choices, preferences, values } = readConsequences(toRange(consequences), toRange(objectives));
  const decision = decide(
    preferences,
    values.map((row) => row.map((value) => [value])),
  );
  const scores = decision.objectives.map(({ metric, meanScores, discriminates }) => [
    metric,
    discriminates ? "0-100" : "0-100, did not discriminate",
    ...meanScores,
  ]);
  return tableResult([["metric", "unit", ...choices], ...scores, ...rankingRows(decision, choices)]);
}

/**
 * Gini coefficient: 0 when all values are equal, and near 1 when one holds everything.
 * @customfunction
 * @param values Numbers that are 0 or more. Zeros count, so select no empty cells: desktop Excel passes them as 0.
 * @returns The coefficient.
 */
export function GINI(values: unknown[][]): number {
  const range = toRange(values);
  const mark = decimalMarkOf(range);
  const cells = range.flat().filter((cell) => !isBlank(cell));
  if (typeof cells[0] === "string" && !/\d/.test(cells[0])) cells.shift();
  const numbers = Float64Array.from(cells, (cell) => {
    const value = requireNumber(cell, "One of the values", mark);
    if (value < 0 || value > 1e290)
      throw new InputError(
        `One of the values is ${describeCell(cell)}; the Gini coefficient needs amounts that are 0 or more.`,
      );
    return value;
  });
  if (numbers.length === 0) throw new InputError("values holds no numbers.");
  return giniInPlace(numbers);
}
