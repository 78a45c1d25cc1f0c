import { decide } from "../engine/decision/decide";
import { InputError } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { giniInPlace } from "../engine/numerics/statistics";
import { solveProblem } from "../engine/region/problem";
import { describeCell, isBlank, toRange, toSingleCell } from "../inputs/cells";
import { assembleProblem, readPreferences, readSeed } from "../inputs/decision-problem";
import { decimalMarkOf, readCount, requireNumber } from "../inputs/numbers";
import { readConsequences } from "../inputs/objectives/consequences";
import { readRegulationList } from "../inputs/regulation-list";
import { readStock } from "./arguments/stock";
import { decisionTable, rankingRows } from "./tables/decision-table";
import { type Invocation, type ResultTable, tableResult } from "./tables/results";

/**
 * Compares regulations over a region of lakes: regional metrics, expected utility and the best choice.
 * @customfunction
 * @cancelable
 * @param systems A block whose values may be distributions, or a table of real lakes.
 * @param regulations The regulations to compare, in a row or a column.
 * @param [objectives] A table with columns metric, goal, and weights for each scheme. Greatest yield if omitted.
 * @param [replicates] How many times to draw the region. 1000 if omitted.
 * @param [count] Lakes in the region, for a block. 100 if omitted.
 * @param [seed] A whole number that fixes the random draws. 1 if omitted.
 * @param invocation Lets Excel cancel the calculation.
 * @returns {any[][]} A table with a column for each regulation.
 */
export async function MULTISYSTEM(
  systems: unknown[][],
  regulations: unknown[][],
  objectives?: unknown[][],
  replicates?: unknown,
  count?: unknown,
  seed?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<ResultTable> {
  let cancelled = false;
  if (invocation) (invocation as Invocation).onCanceled = () => (cancelled = true);
  const stock = readStock(systems);
  const listed = readRegulationList(toRange(regulations), stock.lengths);
  const sizes = {
    replicates: readCount(toSingleCell(replicates, "replicates"), "replicates"),
    count: readCount(toSingleCell(count, "count"), "count"),
    seed: readSeed(toSingleCell(seed, "seed")),
  };
  const limit = {
    evaluations: LIMITS.cellEvaluations,
    advice: "Run a study of this size from the YPR task pane.",
  };
  const problem = assembleProblem(
    stock,
    listed.map(({ candidate }) => candidate),
    readPreferences(toRange(objectives), stock),
    sizes,
    limit,
  );
  const solution = await solveProblem(problem, () => cancelled);
  return decisionTable(
    problem,
    solution,
    listed.map(({ written }) => written),
  );
}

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
