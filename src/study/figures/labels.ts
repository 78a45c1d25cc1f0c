import { capitalise, formatNumber } from "../../engine/format";
import { formatCount } from "../../engine/limits";
import { unitLabel } from "../../engine/models/metric-units";
import { type MetricName, METRICS } from "../../engine/models/metrics";
import type { System } from "../../engine/stock/system";
import type { Axis } from "../../report/chart";

export const EXPLOITATION_TITLE = "Exploitation (share of legal fish harvested in a year)";

export function metricAxis({ units, model }: System, metric: MetricName): Axis {
  if (metric === "SPR") return { title: "SPR (share of unfished)", min: 0, max: 1 };
  const title = `${capitalise(metric)} (${unitLabel(METRICS[metric], units, model)})`;
  return metric === "mean length" ? { title } : { title, min: 0 };
}

/** An undefined value is a gap in a chart. */
export function orGap(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** A result as people read it, with thousands separators. Not for text that is read back as a number. */
export function formatAmount(value: number, digits = 3): string {
  const text = formatNumber(value, digits);
  return Math.abs(Number(text)) >= 1000 ? formatCount(Number(text)) : text;
}
