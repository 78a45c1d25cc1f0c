import type { MetricName } from "../../engine/models/metrics";
import type { SheetCell } from "../../report/sheet";
import type { SheetBuilder } from "../../report/sheet-builder";

/** The call that gives a metric, without its "=". The arguments are addresses or other formula text. */
export function metricCall(metric: MetricName, stock: string, ...fishing: string[]): string {
  const hasOwnFunction = metric === "yield" || metric === "SPR";
  const start = hasOwnFunction ? `YPR.${metric.toUpperCase()}(${stock}` : `YPR.METRIC(${stock}, "${metric}"`;
  return `${[start, ...fishing].join(", ")})`;
}

/** A header whose regulations follow the cells that they were typed in. */
export function writeRegulationHeader(
  sheet: SheetBuilder,
  first: string,
  regulations: readonly (string | number)[],
  addressOf: (column: number) => string,
): void {
  const cells = regulations.map((value, column): SheetCell => ({
    value,
    formula: `=${addressOf(column)}`,
    format: "General",
    align: "right",
  }));
  sheet.table([first, ...cells], []);
}

/**
 * A table's lakes, down from the first cell of the header just written. It is a formula, so that it stays in step
 * with the results beside it when lakes are sorted, added or removed.
 */
export function writeLakeNames(
  sheet: SheetBuilder,
  names: string[],
  stock: string,
  regulation: string,
): void {
  const next = sheet.row;
  sheet.row = next - 1;
  sheet.spill(
    `=INDEX(YPR.SUMMARY(${stock}, ${regulation}), 0, 1)`,
    ["name", ...names].map((name) => [name]),
    { header: true },
  );
  sheet.row = next;
}
