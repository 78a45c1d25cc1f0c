import type { Rate } from "../regulation/rate";
import type { Candidate } from "../regulation/regulation";
import { regulationFor, type System } from "../stock/system";
import type { Metrics } from "./metrics";
import { needsOf } from "./model";
import { populationAtMeans, supportedMetrics } from "./models";

/** Every metric that a system supports, in mm and kg, with each distribution at its mean. Undefined ones are left out. */
export function evaluateSystem(system: System, candidate: Candidate = "current", rate?: Rate): Metrics {
  const regulation = regulationFor(system, candidate);
  const names = supportedMetrics([system]);
  const population = populationAtMeans(system, regulation);
  const metrics = population.evaluate(regulation, rate, needsOf(names));
  return Object.fromEntries(
    names.filter((name) => Number.isFinite(metrics[name])).map((name) => [name, metrics[name]]),
  );
}
