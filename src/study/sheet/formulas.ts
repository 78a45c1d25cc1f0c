import type { MetricName } from "../../engine/models/metrics";

/** The call that gives a metric, without its "=". The arguments are addresses or other formula text. */
export function metricCall(metric: MetricName, stock: string, ...fishing: string[]): string {
  const hasOwnFunction = metric === "yield" || metric === "SPR";
  const start = hasOwnFunction ? `YPR.${metric.toUpperCase()}(${stock}` : `YPR.METRIC(${stock}, "${metric}"`;
  return `${[start, ...fishing].join(", ")})`;
}
