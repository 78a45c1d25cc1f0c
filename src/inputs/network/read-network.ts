import { sum } from "d3-array";
import { atCell, InputError } from "../../engine/errors";
import { formatCount } from "../../engine/format";
import { checkLimit } from "../../engine/limits";
import { checkNoCycle, sumsToOne } from "../../engine/network/check";
import {
  combinationCount,
  describeCombination,
  type Network,
  NETWORK_LIMITS,
  type NetworkNode,
} from "../../engine/network/network";
import { describeCell, isEmptyOrZero, toRange } from "../cells";
import { type DecimalMark, decimalMarkOf, readNumber, requireNumber } from "../numbers";
import { type HeadedTable, readHeadings } from "./headings";
import { matchKey, positionOf, readName, splitTables, suggest, type TableRow } from "./tables";

const ZERO_ADVICE = "A 0 can pass for an empty cell, so write a state called 0 as text: '0, or a word.";

const placeOf = (row: TableRow, table: HeadedTable) => `Row ${formatCount(row.row + 1)}, in "${table.name}",`;

/** Reads a parent's column from the top down. An empty cell repeats the state above it. */
function stateReader(table: HeadedTable, parent: HeadedTable, offset: number): (row: TableRow) => number {
  const states = new Map(parent.states.map((state, index) => [matchKey(state), index]));
  let above: number | undefined;
  return (row) => {
    const cell = row.cells[offset];
    const position = positionOf(row, offset);
    const name = readName(cell, `${placeOf(row, table)} has a state of "${parent.name}" that`, position);
    // Where "0" is a state, blanks cannot mean "as above", because they may arrive as 0.
    above = isEmptyOrZero(cell) && !states.has("0") ? above : states.get(matchKey(name));
    if (above !== undefined) return above;
    const advice = cell === 0 ? ZERO_ADVICE : suggest(name, parent.states);
    throw new InputError(
      `${placeOf(row, table)} has ${describeCell(cell)}, which is not a state of "${parent.name}". ${advice}`,
      position,
    );
  };
}

function checkNothingBeyond(row: TableRow, table: HeadedTable): void {
  const width = table.parents.length + table.states.length;
  const stray = row.cells.findIndex(
    (cell, offset) => offset >= width && typeof cell === "number" && cell !== 0,
  );
  if (stray < 0) return;
  throw new InputError(
    `${placeOf(row, table)} has ${describeCell(row.cells[stray])} under no heading. ${ZERO_ADVICE}`,
    positionOf(row, stray),
  );
}

/** The table's rows in the order of its parents' combinations, each of which must appear once. */
function orderRows(table: HeadedTable, parents: HeadedTable[]): TableRow[] {
  const count = combinationCount(parents);
  checkLimit(
    count * table.states.length,
    NETWORK_LIMITS.tableEntries,
    `entries in the table "${table.name}"`,
    "Give it fewer parents or states.",
  );
  const readers = parents.map((parent, offset) => stateReader(table, parent, offset));
  const rowFor = (index: number) =>
    parents.length ? `for ${describeCombination(parents, index)}` : "of numbers";
  const ordered = new Array<TableRow>(count);
  for (const row of table.body) {
    checkNothingBeyond(row, table);
    const index = readers.reduce((at, read, offset) => at * parents[offset].states.length + read(row), 0);
    if (ordered[index]) {
      throw new InputError(
        `"${table.name}" has two rows ${rowFor(index)}: rows ${ordered[index].row + 1} and ${row.row + 1}.` +
          (parents.length
            ? ""
            : " If it depends on another node, its first heading must be that node's name."),
        positionOf(row),
      );
    }
    ordered[index] = row;
  }
  const missing = ordered.findIndex((row) => !row);
  if (missing < 0) return ordered;
  const others = count - table.body.length - 1;
  throw new InputError(
    `"${table.name}" has no row ${rowFor(missing)}${others ? `, and lacks ${formatCount(others)} more` : ""}.` +
      (parents.some(({ states }) => states.includes("0")) ? ` ${ZERO_ADVICE}` : ""),
    table.position,
  );
}

/** Each row sums to 1, or to 100 if it is in percent. An empty cell is 0. */
function readProbabilities(row: TableRow, table: HeadedTable, mark: DecimalMark): number[] {
  const first = table.parents.length;
  const values = table.states.map((state, index) =>
    atCell(positionOf(row, first + index), () => {
      const role = `${placeOf(row, table)} has a probability for "${state}" that`;
      const value = readNumber(row.cells[first + index], role, mark) ?? 0;
      if (value < 0) throw new InputError(`${role} is ${describeCell(value)}; it cannot be negative.`);
      return value;
    }),
  );
  const total = sum(values);
  if (sumsToOne(total)) return values;
  if (sumsToOne(total / 100)) return values.map((value) => value / 100);
  throw new InputError(
    `${placeOf(row, table)} has probabilities that sum to ${describeCell(total)}; they must sum to 1, or 100%.`,
    positionOf(row, first),
  );
}

function readNode(table: HeadedTable, tables: HeadedTable[], mark: DecimalMark): NetworkNode {
  const { kind, name, states, parents } = table;
  if (kind === "decision") return { kind, name, states };
  const rows = orderRows(
    table,
    parents.flatMap((parent) => tables.filter((other) => other.name === parent)),
  );
  if (kind === "chance") {
    return {
      kind,
      name,
      states,
      parents,
      probabilities: rows.map((row) => readProbabilities(row, table, mark)),
    };
  }
  const utilities = rows.map((row) =>
    atCell(positionOf(row, parents.length), () =>
      requireNumber(row.cells[parents.length], `${placeOf(row, table)} has a utility that`, mark),
    ),
  );
  return { kind, name, parents, utilities };
}

/** An influence diagram from its tables, laid out as docs/influence-diagrams.md describes. */
export function readNetwork(argument: unknown): Network {
  const range = toRange(argument);
  const tables = readHeadings(splitTables(range));
  checkNoCycle(tables);
  const mark = decimalMarkOf(range);
  return { nodes: tables.map((table) => readNode(table, tables, mark)) };
}
