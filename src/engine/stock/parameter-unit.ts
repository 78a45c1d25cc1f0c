import { outputWeightUnit, type Units } from "../units";
import { type Label, PARAMETERS } from "./parameters";

/** A label's unit, as a stock in these units means it. */
export function parameterUnit(label: Label, units: Units): string {
  const { unit } = PARAMETERS[label];
  if (unit === "price") return `per ${outputWeightUnit(units)}`;
  if (["a", "log10 a", "ln a", "roe a"].includes(label)) return `${units.weight}, ${units.length}`;
  return unit === "length" ? units.length : unit;
}
