import type { Rate } from "../regulation/rate";
import type { Candidate } from "../regulation/regulation";
import { regulationFor, type System } from "../stock/system";
import { settleValues } from "../uncertainty/draw";
import type { Metrics } from "./metrics";
import { needsOf } from "./model";
import { MODELS, supportedMetrics } from "./models";

/** Every metric that a system supports, in mm and kg, with each distribution at its mean. Undefined ones are left out. */
export function evaluateSystem(system: System, candidate: Candidate = "current", rate?: Rate): Metrics {
  const regulation = regulationFor(system, candidate);
  const names = supportedMetrics([system]);
  const population = MODELS[system.model].prepare(system, settleValues(system, { regulation }));
  const metrics = population.evaluate(regulation, rate, needsOf(names));
  return Object.fromEntries(
    names.filter((name) => Number.isFinite(metrics[name])).map((name) => [name, metrics[name]]),
  );
}
