import { GROWTH_CURVES } from "../biology/growth";
import { InputError } from "../errors";
import { type MetricName, whyUndefined } from "../models/metrics";
import { checkSupported } from "../models/models";
import type { Rate } from "../regulation/rate";
import type { Regulation } from "../regulation/regulation";
import { ALTERNATIVES, type Label, LABELS } from "../stock/parameters";
import { displayName, labelOf, MALE, type System, type Values } from "../stock/system";
import { settleValues } from "../uncertainty/draw";
import { measure } from "./measure";

export const DEFAULT_STEP = 0.05;

export interface Elasticity {
  /** As in a system's values. */
  name: string;
  value: number;
  /** These three are NaN where the note says why. */
  changedTo: number;
  result: number;
  elasticity: number;
  note: string;
}

const RATE_LABELS: readonly string[] = ALTERNATIVES["fishing rate"].flat();
const KNIFE_EDGES: Partial<Record<Label, Label>> = {
  "maturity age": "maturity age sd",
  "maturity length": "maturity length sd",
  "capture length": "capture sd",
  "dome length": "dome sd",
  "smallest kept": "limit cv",
};
const SIZE_CLASSES: readonly string[] = ["stock length", "quality length", "trophy length"];
const EXPONENTS: readonly string[] = ["b", "roe b", "fecundity b"];

/** A metric's answer to changes in one parameter at a time. Values that are calculated from it follow it. */
export class Response {
  readonly values: Values;
  readonly base: number;

  constructor(
    readonly system: System,
    readonly metric: MetricName,
    private readonly regulation: Regulation,
    private readonly rate: Rate | undefined,
  ) {
    checkSupported(system, metric);
    const own = settleValues(system, { regulation });
    this.base = measure(system, metric, regulation, own)(rate);
    // A rate that was asked for takes the place of the stock's own, which then has no effect to measure.
    const kept = Object.entries(own).filter(([name]) => !rate || !RATE_LABELS.includes(labelOf(name) ?? ""));
    this.values = { ...Object.fromEntries(kept), ...(rate && { [rate.kind]: rate.value }) };
  }

  /** Those that can change by degrees, in the order of the manual. A male value that copies the female's moves with it. */
  parameters(): string[] {
    const isFree = (name: string) => {
      const formula = this.system.formulas.find((each) => each.name === name);
      const copies = name.startsWith(MALE) && formula?.expression.kind === "variable";
      return this.values[name] !== undefined && !copies && !formula?.states && name !== "fast growth";
    };
    const place = (name: string) => LABELS.indexOf(labelOf(name)!) >>> 0;
    return Object.keys(this.values)
      .filter(isFree)
      .sort((a, b) => place(a) - place(b) || a.length - b.length);
  }

  /** The base of the logarithm, for a parameter that is one. */
  logBase(name: string): number | undefined {
    const label = labelOf(name);
    if (label === "ln a") return Math.E;
    const { lengths } = GROWTH_CURVES[this.system.growth[Number(name.startsWith(MALE))]];
    const isLog10 =
      label === "log10 a" ||
      (label === "a" && this.values[name]! < 0) ||
      (label && lengths?.[label] === "log10 length");
    return isLog10 ? 10 : undefined;
  }

  /** The value at which the quantity that a parameter stands for is `factor` times as large. */
  scaled(name: string, factor: number): number {
    const base = this.logBase(name);
    return base ? this.values[name]! + Math.log(factor) / Math.log(base) : this.values[name]! * factor;
  }

  /** NaN where the stock cannot take that value, or the metric is then undefined. */
  at(name: string, value: number): number {
    const { system, regulation, rate } = this;
    const isAskedRate = name === rate?.kind;
    if (isAskedRate && name !== "F" && value > 1) return NaN;
    try {
      const scenario = isAskedRate ? undefined : { name, value };
      const values = { ...settleValues(system, { regulation, scenario }) };
      if (labelOf(name) === "share" && system.growth.length > 1)
        values[name === "share" ? `${MALE}share` : "share"] = 1 - value;
      return measure(system, this.metric, regulation, values)(isAskedRate ? { ...rate, value } : rate);
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  }

  /** True where a model that counts whole ages sees only the side of the value on which each age falls. */
  isStepped(name: string): boolean {
    const label = labelOf(name);
    if (!label || this.system.model === "continuous") return false;
    const spread = KNIFE_EDGES[label];
    if (spread) return !this.values[name.replace(label, spread)];
    return ["tmax", "recruit age", "years", ...SIZE_CLASSES].includes(label);
  }

  isExponent(name: string): boolean {
    return EXPONENTS.includes(labelOf(name) ?? "");
  }

  movesByYears(name: string): boolean {
    return this.isStepped(name) && ["maturity age", "tmax", "recruit age", "years"].includes(labelOf(name)!);
  }
}

function notesOn(response: Response, name: string): string[] {
  const label = labelOf(name) ?? "";
  const followers = response.system.formulas.length > 0 ? followersOf(response, name) : [];
  return [
    response.logBase(name) && "A logarithm: the change is in the quantity that it is the log of.",
    response.movesByYears(name)
      ? "Moved by one whole year."
      : response.isStepped(name) && "A knife edge between whole ages, so the result moves in jumps.",
    response.isExponent(name) && "With its coefficient fixed, so this depends on the length unit.",
    label.match(/^maturity (intercept|slope)$/) && "This also moves the length at maturity.",
    followers.length > 0 && `Also moves ${followers.join(", ")}.`,
  ].filter((note) => typeof note === "string");
}

function followersOf({ system, values }: Response, name: string): string[] {
  try {
    const before = settleValues(system);
    const after = settleValues(system, { scenario: { name, value: values[name]! * (1 - 1e-6) } });
    return Object.keys(before)
      .filter((other) => other !== name && other !== MALE + name && before[other] !== after[other])
      .map(displayName);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function elasticityOf(response: Response, name: string, step: number): Elasticity {
  const { base, metric } = response;
  const value = response.values[name]!;
  const without = (note: string): Elasticity => ({
    name,
    value,
    changedTo: NaN,
    result: NaN,
    elasticity: NaN,
    note,
  });
  if (Number.isNaN(base)) return without(whyUndefined(metric));
  if (base === 0) return without(`${metric} is 0, so it has no relative change.`);
  if (value === 0 && !response.logBase(name))
    return without("A parameter at 0 has no relative change. It may still matter.");
  for (const direction of [1, -1]) {
    const years = response.movesByYears(name) ? direction * Math.sign(step) : 0;
    const change = years ? years / value : direction * step;
    const changedTo = years ? value + years : response.scaled(name, 1 + change);
    const result = response.at(name, changedTo);
    if (Number.isNaN(result)) continue;
    const notes = notesOn(response, name);
    if (direction < 0) notes.push("Moved the other way, as the first gives no result.");
    const relative = result / base - 1;
    const elasticity = Math.abs(relative) < 1e-12 ? 0 : relative / change;
    return { ...without(notes.join(" ")), changedTo, result, elasticity };
  }
  return without("The stock gives no result with this value changed either way.");
}

/** The metric's relative change over each parameter's, for one step up (Allen et al. 2009, Table 2). */
export function elasticities(response: Response, step = DEFAULT_STEP): Elasticity[] {
  return response.parameters().map((name) => elasticityOf(response, name, step));
}
