import { InputError, unlessRefused } from "../../engine/errors";
import {
  REGIONAL_METRIC_NAMES,
  REGIONAL_METRICS,
  type RegionalMetricName,
} from "../../engine/region/regional-metrics";
import { type Cell, isBlank, type Range } from "../../inputs/cells";
import { usualObjective } from "../../inputs/decision-problem";
import { readMetric } from "../../inputs/metrics";
import { objectiveColumns } from "../../inputs/objectives/columns";
import { readGoal } from "../../inputs/objectives/fields";
import { inspectSystems } from "../../inputs/stock/read-systems";
import { inputCell } from "../../report/sheet-cell";
import { findBlocks } from "../read/blocks";
import { type CellEntry, shownText } from "./cell-text";
import type { Plan, SheetContents } from "./edit";
import { blockRows, rewriteBlock } from "./rewrite-block";

export interface ObjectiveRow {
  /** As written; it identifies the row. */
  title: string;
  /** Absent for a name that is no metric, such as "group size". */
  metric?: RegionalMetricName;
  /** Within the block. */
  row: number;
  goal: "max" | "min" | "";
  worst: Cell;
  best: Cell;
  classes: Cell;
  weights: Cell[];
}

/** Whether a manager usually wants more of a metric or less. */
export function usualGoal(metric: RegionalMetricName): "max" | "min" {
  return REGIONAL_METRICS[metric].lessIsBetter ? "min" : "max";
}

/** What a study without objectives aims for. */
function startingRows({ cells }: SheetContents): Range {
  const block = findBlocks(cells).systems;
  const system = block && inspectSystems(block.cells).read?.systems[0];
  return [
    ["metric", "goal", "weight"],
    [usualObjective(system?.model), "max", 1],
  ];
}

export function objectiveRows(sheet: SheetContents): Range {
  const rows = blockRows(sheet, "objectives");
  return rows.length > 0 ? rows : startingRows(sheet);
}

function metricOf(cell: Cell): RegionalMetricName | undefined {
  return unlessRefused(() => readMetric(cell, REGIONAL_METRIC_NAMES));
}

/** The objectives as a form shows them. Throws if the header row cannot be understood. */
export function objectiveTable(sheet: SheetContents) {
  const rows = objectiveRows(sheet);
  const { headerRow, columns, schemes } = objectiveColumns(rows);
  const objectives = rows.flatMap((cells, row): ObjectiveRow[] => {
    if (row <= headerRow || isBlank(cells[columns.metric])) return [];

    return [
      {
        title: shownText(cells[columns.metric]),
        metric: metricOf(cells[columns.metric]),
        row,
        goal: unlessRefused(() => readGoal(cells[columns.goal])) ?? "",
        worst: cells[columns.worst] ?? null,
        best: cells[columns.best] ?? null,
        classes: cells[columns.classes] ?? null,
        weights: schemes.map(({ column }) => cells[column]),
      },
    ];
  });
  return { objectives, schemes, columns };
}

type Table = ReturnType<typeof objectiveColumns>;

function changing(change: (rows: Range, table: Table) => void): Plan {
  return (sheet) => {
    const rows = objectiveRows(sheet);
    const table = objectiveColumns(rows);
    change(rows, table);
    return rewriteBlock(sheet, "objectives", rows, (value, { row }) =>
      row === table.headerRow ? { value, style: "header", align: "left" } : inputCell(value),
    );
  };
}

function rowOf(rows: Range, { headerRow, columns }: Table, title: string): number {
  const row = rows.findIndex((cells, row) => row > headerRow && shownText(cells[columns.metric]) === title);
  if (row < 0) throw new InputError(`${title} is no longer among the objectives.`);
  return row;
}

function columnOf({ schemes }: Table, scheme: string): number {
  const found = schemes.find(({ name }) => name === scheme);
  if (!found) throw new InputError(`There is no longer a scheme called "${scheme}".`);
  return found.column;
}

/** A name must not be one that the reader would take for another kind of column. */
function checkSchemeName(rows: Range, name: string, column: number): void {
  if (objectiveColumns(rows).schemes.some((scheme) => scheme.column === column)) return;
  throw new InputError(`A scheme cannot be called "${name}". Choose another name.`);
}

export function setObjective(title: string, field: "goal" | "worst" | "best", value: CellEntry): Plan {
  return changing((rows, table) => {
    if (table.columns[field] < 0 && value === null) return;
    const column = table.columns[field] < 0 ? rows[table.headerRow].push(field) - 1 : table.columns[field];
    rows[rowOf(rows, table, title)][column] = value;
  });
}

export function setWeight(title: string, scheme: string, weight: CellEntry): Plan {
  return changing((rows, table) => (rows[rowOf(rows, table, title)][columnOf(table, scheme)] = weight));
}

/** It starts with a weight of 1 in one scheme, and leaves the others' rankings alone. */
export function addObjective(metric: RegionalMetricName, scheme?: string): Plan {
  return changing((rows, { columns, schemes }) => {
    const row: Cell[] = [];
    row[columns.metric] = metric;
    row[columns.goal] = usualGoal(metric);
    for (const { name, column } of schemes) row[column] = name === (scheme ?? schemes[0].name) ? 1 : 0;
    rows.push(row);
  });
}

export function removeObjective(title: string): Plan {
  return changing((rows, table) => void rows.splice(rowOf(rows, table, title), 1));
}

/** A scheme that weighs every objective equally. */
export function addScheme(name: string): Plan {
  return changing((rows, { headerRow, columns }) => {
    const column = rows[headerRow].push(name) - 1;
    for (const cells of rows.slice(headerRow + 1)) if (metricOf(cells[columns.metric])) cells[column] = 1;
    checkSchemeName(rows, name, column);
  });
}

export function removeScheme(name: string): Plan {
  return changing((rows, table) => {
    const column = columnOf(table, name);
    for (const cells of rows) cells.splice(column, 1);
  });
}
