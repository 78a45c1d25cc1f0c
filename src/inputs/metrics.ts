import {
  REGIONAL_METRIC_NAMES,
  REGIONAL_METRICS,
  type RegionalMetricName,
} from "../engine/region/regional-metrics";
import type { Cell } from "./cells";
import { readChoice } from "./names";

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
