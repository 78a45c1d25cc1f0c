import { InputError } from "../errors";
import { listWords } from "../format";
import type { ModelName } from "../stock/parameters";
import { hasValue, type System } from "../stock/system";
import { annualModel } from "./annual/annual";
import { continuousModel } from "./continuous/continuous";
import { dynamicModel } from "./dynamic/dynamic";
import { METRIC_NAMES, type MetricName, METRICS } from "./metrics";
import type { PopulationModel } from "./model";

export const MODELS = {
  continuous: continuousModel,
  annual: annualModel,
  dynamic: dynamicModel,
} satisfies Record<ModelName, PopulationModel>;

/** Why a system cannot give a metric, or undefined if it can. */
export function whyUnsupported(system: System, name: MetricName): string | undefined {
  const { models = ["continuous", "annual"], needs = [] } = METRICS[name];
  if (!models.includes(system.model)) {
    return `The ${system.model} model does not give ${name}; the ${listWords(models, "or")} model does.`;
  }
  const missing = needs.find((labels) => !labels.some((label) => hasValue(system, label)));
  return missing && `${name} needs ${listWords(missing, "or")}, which the stock does not give.`;
}

export function checkSupported(system: System, name: MetricName): void {
  const reason = whyUnsupported(system, name);
  if (reason) throw new InputError(reason);
}

/** The metrics that all the systems can give. */
export function supportedMetrics(systems: readonly System[]): MetricName[] {
  return METRIC_NAMES.filter((name) => systems.every((system) => !whyUnsupported(system, name)));
}
