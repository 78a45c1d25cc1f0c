import {
  ALL_GROUPS,
  combineGroups,
  type Objective,
  type Preferences,
  type Scheme,
} from "../engine/decision/objectives";
import { InputError } from "../engine/errors";
import {
  REGIONAL_METRIC_NAMES,
  REGIONAL_METRICS,
  type RegionalMetricName,
} from "../engine/region/regional-metrics";
import { type Cell, describeCell, isBlank, isBlankOrZero, type Range, tidy } from "./cells";
import { nameKey, nearestName, readChoice } from "./names";
import { parseNumber, readNumber } from "./numbers";

const GOAL_ALIASES = {
  maximise: "max",
  maximize: "max",
  maximum: "max",
  more: "max",
  high: "max",
  minimise: "min",
  minimize: "min",
  minimum: "min",
  less: "min",
  low: "min",
} as const;
const COLUMNS = {
  metric: /^(metrics?|measures?|attributes?)$/,
  /** Names the metric, unless another column does. */
  objective: /^(objectives?|criteri(on|a))$/,
  goal: /^(goal|direction)$/,
  worst: /^worst(case|value|level|outcome)?$/,
  best: /^best(case|value|level|outcome)?$/,
  classes: /^(classes|classlimits)$/,
};
const REMARK =
  /^(notes?|units?|comments?|descriptions?|meaning|sources?|reasons?|rationale|objectives?|criteri(on|a))$/;
const TOTAL = /^(total|sum)$/;
const GROUP_SIZE = /^(groupsize|groupweight|respondents)$/;
const QUANTILE_WORDS: Record<string, number> = {
  halves: 2,
  terciles: 3,
  tertiles: 3,
  quartiles: 4,
  quintiles: 5,
  deciles: 10,
};

const METRIC_ALIASES = Object.fromEntries(
  REGIONAL_METRIC_NAMES.flatMap((name) =>
    (REGIONAL_METRICS[name].aliases ?? []).map((alias) => [alias, name]),
  ),
);

/** A metric's name, from those on offer. */
export function readMetric<Name extends RegionalMetricName>(cell: Cell, names: readonly Name[]): Name {
  const aliases = Object.fromEntries(
    Object.entries(METRIC_ALIASES).filter(([, name]) => names.includes(name as Name)),
  );
  return readChoice(cell, "metric", names, aliases as Record<string, Name>);
}

function readClasses(cell: Cell): Objective["classes"] {
  if (isBlankOrZero(cell)) return undefined;
  const key = nameKey(String(cell));
  if (Object.hasOwn(QUANTILE_WORDS, key)) return QUANTILE_WORDS[key];
  const limits =
    typeof cell === "string"
      ? cell.split(/;|, /).map((part) => parseNumber(part, "a class limit"))
      : [readNumber(cell, "classes")];
  if (
    limits.every((limit, index): limit is number => limit !== undefined && !(limit <= limits[index - 1]!)) &&
    !/^\d+,\d+$/.test(String(cell))
  )
    return limits;
  throw new InputError(
    `classes is ${describeCell(cell)}. Write ascending limits such as "25; 75", or one of: ${Object.keys(QUANTILE_WORDS).join(", ")}.`,
  );
}

function readScale(goal: Objective["goal"], worstCell: Cell, bestCell: Cell): Objective["fixed"] {
  const [worst, best] = [readNumber(worstCell, "worst"), readNumber(bestCell, "best")];
  if (!worst && !best) return undefined;
  if (worst === undefined || best === undefined)
    throw new InputError("give both worst and best, or neither.");
  if (goal === "max" ? best > worst : best < worst) return { worst, best };
  throw new InputError(
    `the goal is ${goal}, so best (${best}) must be ${goal === "max" ? "above" : "below"} worst (${worst}).`,
  );
}

function readWeight(cell: Cell, name: string): number {
  const weight = readNumber(cell, name) ?? 0;
  if (weight < 0)
    throw new InputError(
      `${name} is ${weight}; it must be 0 or more. To prefer less of something, set its goal to min.`,
    );
  return weight;
}

/** Which column is which. Every headed column that is not one of ours holds a scheme's weights. */
export function objectiveColumns(range: Range) {
  const headerRow = range.findIndex((row) =>
    row.some((cell) => typeof cell === "string" && COLUMNS.goal.test(nameKey(cell))),
  );
  const header = (range[headerRow] ?? []).map((cell) =>
    isBlankOrZero(cell) ? "" : typeof cell === "object" ? describeCell(cell) : tidy(String(cell)),
  );
  const find = (pattern: RegExp) =>
    header.findIndex((text) => pattern.test(nameKey(text.replace(/ \((0|1|100)\)$/, ""))));
  const columns = {
    metric: find(COLUMNS.metric) < 0 ? find(COLUMNS.objective) : find(COLUMNS.metric),
    goal: find(COLUMNS.goal),
    worst: find(COLUMNS.worst),
    best: find(COLUMNS.best),
    classes: find(COLUMNS.classes),
  };
  if (columns.metric < 0)
    throw new InputError(
      'The objectives need a header row with "metric", "goal", and a column of weights for each scheme.',
    );
  const schemes = header.flatMap((name, column) => {
    if (Object.values(columns).includes(column) || REMARK.test(nameKey(name))) return [];
    const position = { row: headerRow, column };
    if (!name && range.slice(headerRow).every((row) => isBlankOrZero(row[column]))) return [];
    if (!name)
      throw new InputError(
        "A column of the objectives has no heading. Name the scheme whose weights it holds.",
        position,
      );
    const nearest = nearestName(name, ["worst", "classes"]);
    if (nearest.edits === 1 || header.indexOf(name) < column) {
      throw new InputError(
        nearest.edits === 1
          ? `The objectives have a column "${name}". Did you mean "${nearest.name}"?`
          : `Two schemes are called "${name}".`,
        position,
      );
    }
    return [{ name, column }];
  });
  return { headerRow, columns, schemes };
}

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
      try {
        return read(cells[column] ?? null);
      } catch (error) {
        const prefix = column === columns.metric ? "In the objectives," : `Objective ${describeCell(title)}:`;
        throw error instanceof InputError
          ? new InputError(`${prefix} ${error.message}`, { row, column })
          : error;
      }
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
    const goal = at(columns.goal, (cell) =>
      readChoice(isBlank(cell) ? null : cell, "goal", ["max", "min"] as const, GOAL_ALIASES),
    );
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
