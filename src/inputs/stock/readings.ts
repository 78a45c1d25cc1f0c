import { isForOtherGrowth } from "../../engine/biology/growth";
import type { Position } from "../../engine/errors";
import { formatNumber } from "../../engine/format";
import { describeRegulation } from "../../engine/regulation/describe";
import { type Label, LABELS, modelsOf, PARAMETERS } from "../../engine/stock/parameters";
import { displayName, labelOf, MALE, type System, VARIABLE } from "../../engine/stock/system";
import { settleValues } from "../../engine/uncertainty/draw";
import { outputWeightUnit, type Units } from "../../engine/units";
import type { Entry, Listing } from "./layout";

/** How one value of a stock was understood. */
export interface Reading {
  status: "read" | "default" | "blank";
  label: string;
  value: string | number;
  detail: string;
  position?: Position;
}

/** A label's unit, as a stock in these units means it. */
export function parameterUnit(label: Label, units: Units): string {
  const { unit } = PARAMETERS[label];
  if (unit === "price") return `per ${outputWeightUnit(units)}`;
  if (["a", "log10 a", "ln a", "roe a"].includes(label)) return `${units.weight}, ${units.length}`;
  return unit === "length" ? units.length : unit;
}

function nameOf({ heading }: Entry, sex: number): string {
  if (heading.kind === "variable") return VARIABLE + heading.name.toLowerCase();
  if (heading.kind === "correlation") return `correlation ${heading.between}`;
  return "label" in heading ? (sex && heading.kind === "number" ? MALE : "") + heading.label : "";
}

/** Every value of a system that has no problems: those given, then the defaults that apply. */
export function readingsOf(system: System, listing: Listing): Reading[] {
  const { units } = system;
  const values = settleValues(system);
  const words: Record<string, string | undefined> = {
    model: system.model,
    "length unit": units.length,
    "weight unit": units.weight,
    growth: [...new Set(system.growth)].join(", "),
    regulation: system.regulation && describeRegulation(system.regulation, units.length),
  };
  const readings = listing.sexes.flatMap((entries, sex) =>
    entries.map((entry): Reading => {
      const name = nameOf(entry, sex);
      const read = {
        status: "read",
        label: displayName(name),
        position: entry.position,
        detail: "",
      } as const;
      if (entry.heading.kind === "word") return { ...read, value: words[name] ?? "" };
      if (entry.heading.kind === "correlation")
        return { ...read, value: entry.cell as string | number, detail: "rank correlation" };
      const label = labelOf(name);
      const value = values[name];
      const formula = system.formulas.find((each) => each.name === name);
      if (value === undefined || (formula && entry.cell === 0))
        return { ...read, status: "blank", value: "", detail: "0 is taken for a blank" };
      const kind = !formula
        ? ""
        : formula.states
          ? "the most likely state"
          : formula.stream === undefined
            ? "calculated"
            : "the mean";
      const scope =
        formula?.stream === undefined
          ? ""
          : formula.shared
            ? "; one unknown for the whole region"
            : "; drawn for each system";
      const details = [
        label && parameterUnit(label, units),
        kind + scope,
        label === "fecundity sd" && "used only in studies and YPR.MULTISYSTEM",
        label === "a" && value < 0 && `read as log10 a, so a = ${formatNumber(10 ** value)}`,
      ];
      return {
        ...read,
        value: formula?.states?.[value] ?? value,
        detail: details.filter(Boolean).join("; "),
      };
    }),
  );

  const defaults: Reading[] = [];
  const addDefault = (label: string, value: string | number, detail = "") => {
    if (!readings.some((each) => each.label === label && each.status === "read"))
      defaults.push({ status: "default", label, value, detail });
  };
  for (const label of ["model", "length unit", "weight unit", "growth"]) addDefault(label, words[label]!);
  if (system.model !== "dynamic") addDefault("recruit age", system.model === "annual" ? 1 : 0, "years");
  for (const label of LABELS) {
    const { default: value, needs = [] } = PARAMETERS[label];
    const applies =
      modelsOf(label).includes(system.model) && needs.every((other) => values[other] !== undefined);
    if (value !== undefined && applies && !isForOtherGrowth(system.growth[0], label))
      addDefault(label, value, parameterUnit(label, units));
  }
  for (const { name, expression } of system.formulas) {
    if (name.startsWith(MALE) && expression.kind === "variable")
      addDefault(name, values[name]!, "the female value");
  }
  return [...readings, ...defaults];
}
