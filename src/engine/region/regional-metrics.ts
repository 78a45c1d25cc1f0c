import { type Metric, type MetricName, METRICS } from "../models/metrics";
import { supportedMetrics } from "../models/models";
import type { System } from "../stock/system";

/** Metrics that exist only for a region, each made from one metric of its systems (Shamaskin 2018). */
const DERIVED = {
  "system mean weight": {
    from: "mean weight",
    unit: "weight",
    help: "Mean of the systems' own mean weights, counting 0 where nothing is harvested",
  },
  "harvest opportunity": { from: "harvest", unit: "share", help: "Share of systems with any harvest" },
  "quality opportunity": {
    from: "quality harvest",
    unit: "share",
    help: "Share of systems with any quality harvest",
  },
  "harvest dispersion": {
    from: "harvest",
    unit: "index",
    help: "Gini coefficient of harvest among systems: 0 is even",
  },
  "weight dispersion": {
    from: "mean weight",
    unit: "index",
    help: "Gini coefficient of mean weight among systems: 0 is even",
  },
  "sustainable share": {
    from: "SPR",
    unit: "share",
    help: "Share of systems whose SPR is at or above the floor",
  },
} satisfies Record<string, Metric & { from: MetricName }>;

export type DerivedMetricName = keyof typeof DERIVED;

/** A system's metric stands for its mean over the systems in which it is defined, but mean weight is pooled. */
export type RegionalMetricName = MetricName | DerivedMetricName;

export const REGIONAL_METRICS: Record<RegionalMetricName, Metric> = { ...METRICS, ...DERIVED };
export const REGIONAL_METRIC_NAMES = Object.keys(REGIONAL_METRICS) as RegionalMetricName[];

export const DEFAULT_SPR_FLOOR = 0.3;

/** The metric of each system from which a regional one is made. */
export function sourceOf(name: RegionalMetricName): MetricName {
  return name in DERIVED ? DERIVED[name as DerivedMetricName].from : (name as MetricName);
}

export function supportedRegionalMetrics(systems: readonly System[]): RegionalMetricName[] {
  const supported = supportedMetrics(systems);
  return REGIONAL_METRIC_NAMES.filter((name) => supported.includes(sourceOf(name)));
}
