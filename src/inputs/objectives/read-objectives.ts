import {
  ALL_GROUPS,
  combineGroups,
  type Objective,
  type Preferences,
  type Scheme,
} from "../../engine/decision/objectives";
import { InputError, reworded } from "../../engine/errors";
import { type Cell, describeCell, isBlankOrZero, type Range } from "../cells";
import { nameKey } from "../names";
import { objectiveColumns } from "./columns";
import { readClasses, readGoal, readScale, readWeight } from "./fields";

const TOTAL = /^(total|sum)$/;
const GROUP_SIZE = /^(groupsize|groupweight|respondents)$/;

/** A table of objectives, with a column of weights for each scheme. Without one, all count equally. */
export function readObjectives<Name extends string>(
  range: Range,
  metricOf: (cell: Cell) => Name,
): Preferences<Name> {
  const { headerRow, columns, schemes: weightColumns } = objectiveColumns(range);
  const objectives: Objective<Name>[] = [];
  const schemes: Scheme[] = weightColumns.map(({ name }) => ({ name, weights: [] }));
  range.forEach((cells, row) => {
    if (row <= headerRow || cells.every(isBlankOrZero)) return;
    const title = cells[columns.metric];
    const isTotal = cells.some((cell) => typeof cell === "string" && TOTAL.test(nameKey(cell)));
    if (isTotal && (isBlankOrZero(cells[columns.goal]) || isBlankOrZero(title))) return;
    const at = <T>(column: number, read: (cell: Cell) => T): T => {
      const prefix = column === columns.metric ? "In the objectives," : `Objective ${describeCell(title)}:`;
      return reworded(
        () => read(cells[column] ?? null),
        (message) => `${prefix} ${message}`,
        { row, column },
      );
    };
    const weights = weightColumns.map(({ name, column }) =>
      at(column, (cell) => readWeight(cell, `its weight under ${name}`)),
    );
    if (typeof title === "string" && GROUP_SIZE.test(nameKey(title))) {
      schemes.forEach((scheme, index) => (scheme.size = weights[index]));
      return;
    }
    const metric = at(columns.metric, (cell) => {
      const name = metricOf(cell);
      if (objectives.some((objective) => objective.metric === name))
        throw new InputError(`${name} is listed twice.`);
      return name;
    });
    const goal = at(columns.goal, readGoal);
    const fixed = at(Math.max(columns.worst, columns.best), () =>
      readScale(goal, cells[columns.worst], cells[columns.best]),
    );
    const classes = at(columns.classes, (cell) => {
      if (fixed && !isBlankOrZero(cell)) throw new InputError("give either worst and best, or classes.");
      return readClasses(cell);
    });
    objectives.push({ metric, goal, fixed, classes });
    schemes.forEach((scheme, index) => scheme.weights.push(weights[index]));
  });

  if (objectives.length === 0)
    throw new InputError("The objectives have a header but no rows.", {
      row: headerRow,
      column: columns.metric,
    });
  if (schemes.length === 0)
    return { objectives, schemes: [{ name: "equal weights", weights: objectives.map(() => 1) }] };
  const empty = schemes.findIndex(
    ({ weights }) =>
      !(weights.some(Boolean) && Number.isFinite(weights.reduce((sum, weight) => sum + weight))),
  );
  if (empty >= 0)
    throw new InputError(`The scheme "${schemes[empty].name}" needs at least one weight above 0.`, {
      row: headerRow,
      column: weightColumns[empty].column,
    });
  const groups = schemes.filter(({ size }) => size);
  if (groups.length > 0 && schemes.some(({ name }) => name === ALL_GROUPS))
    throw new InputError(`"${ALL_GROUPS}" is the name of the groups' combined scheme. Rename that column.`);
  return { objectives, schemes: groups.length > 0 ? [combineGroups(groups), ...schemes] : schemes };
}
