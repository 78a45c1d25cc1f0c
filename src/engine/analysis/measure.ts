import { outputFactor } from "../models/metric-units";
import { type MetricName, METRICS } from "../models/metrics";
import { needsOf } from "../models/model";
import { MODELS } from "../models/models";
import type { Rate } from "../regulation/rate";
import type { Regulation } from "../regulation/regulation";
import type { System } from "../stock/system";
import { settleValues } from "../uncertainty/draw";

/** One metric at any rate, in the user's units; NaN where it is undefined. Distributions are at their means. */
export function measure(
  system: System,
  metric: MetricName,
  regulation: Regulation,
  values = settleValues(system, { regulation }),
): (rate: Rate | undefined) => number {
  const population = MODELS[system.model].prepare(system, values);
  const needs = needsOf([metric]);
  const factor = outputFactor(METRICS[metric], system.units);
  return (rate) => factor * population.evaluate(regulation, rate, needs)[metric]!;
}
