import type { Scenario } from "../../uncertainty/draw";
import { setting, type Value } from "../recording/tape";

/** A scenario as a program sees it. */
export interface RecordedScenario {
  name: string;
  kind: "quantiles" | "value" | "factor";
  numbers: Value[];
}

export function settingsOf(scenario?: Scenario): number[] {
  if (!scenario) return [];
  return "quantiles" in scenario
    ? scenario.quantiles
    : ["value" in scenario ? scenario.value : scenario.factor];
}

export function kindOf(scenario: Scenario): RecordedScenario["kind"] {
  return "quantiles" in scenario ? "quantiles" : "value" in scenario ? "value" : "factor";
}

/** With its numbers left open, one program serves a whole sweep of a parameter. Call it while recording. */
export function recordScenario(scenario: Scenario, isOpen: boolean): RecordedScenario {
  const numbers = settingsOf(scenario).map((number, index) => (isOpen ? setting(index) : number));
  return { name: scenario.name, kind: kindOf(scenario), numbers };
}
