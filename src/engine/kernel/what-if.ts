import type { Scenario } from "../uncertainty/draw";
import { setting, type Value } from "./tape";

/** A scenario as a program sees it. */
export interface WhatIf {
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

export function kindOf(scenario: Scenario): WhatIf["kind"] {
  return "quantiles" in scenario ? "quantiles" : "value" in scenario ? "value" : "factor";
}

/** With its numbers left open, one program serves a whole sweep of a parameter. Call it while recording. */
export function whatIfOf(scenario: Scenario, isOpen: boolean): WhatIf {
  const numbers = settingsOf(scenario).map((number, index) => (isOpen ? setting(index) : number));
  return { name: scenario.name, kind: kindOf(scenario), numbers };
}
