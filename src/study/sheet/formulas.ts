import type { MetricName } from "../../engine/models/metrics";
import type { SheetBuilder } from "../../report/sheet-builder";

/** The call that gives a metric, without its "=". The arguments are addresses or other formula text. */
export function metricCall(metric: MetricName, stock: string, ...fishing: string[]): string {
  const hasOwnFunction = metric === "yield" || metric === "SPR";
  const start = hasOwnFunction ? `YPR.${metric.toUpperCase()}(${stock}` : `YPR.METRIC(${stock}, "${metric}"`;
  return `${[start, ...fishing].join(", ")})`;
}

/**
 * A column of a table's lakes under the heading "name". It is a formula, so that it stays in step
 * with the results beside it when lakes are sorted, added or removed.
 */
export function writeLakeNames(
  sheet: SheetBuilder,
  row: number,
  names: string[],
  stock: string,
  regulation: string,
): void {
  const next = sheet.row;
  sheet.row = row;
  sheet.spill(
    `=INDEX(YPR.SUMMARY(${stock}, ${regulation}), 0, 1)`,
    ["name", ...names].map((name) => [name]),
    { header: true },
  );
  sheet.row = next;
}
