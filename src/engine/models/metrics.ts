import { ALL_MODELS, type ModelName } from "../stock/parameters";
import { KILOGRAMS_PER, MILLIMETRES_PER, outputWeightUnit, type Units } from "../units";

export interface Metric {
  help: string;
  /** "weight" and "length" stand for the stock's output units. */
  unit: "weight" | "length" | "fish" | "fish per year" | "fish/ha" | "money" | "share" | "index" | "percent";
  aliases?: readonly string[];
  /** Sets of labels; a stock must give at least one label from each. */
  needs?: readonly (readonly string[])[];
  /** The models that give it; the continuous and annual models unless stated. */
  models?: readonly ModelName[];
  /** Completes "... is undefined because". */
  undefinedWhen?: string;
}

const MATURITY = ["maturity age", "maturity length", "maturity slope"];
const TROPHY = [["trophy length"]];
const NO_HARVEST = "no fish are harvested";

const DECLARED = {
  yield: { help: "Weight of fish harvested", unit: "weight", aliases: ["flesh", "flesh yield", "YPR"] },
  roe: {
    help: "Weight of roe in the harvest",
    unit: "weight",
    aliases: ["roe yield"],
    needs: [["roe a"], MATURITY],
  },
  value: {
    help: "Price of the flesh and roe harvested",
    unit: "money",
    needs: [["flesh price", "roe price"]],
  },
  harvest: {
    help: "Number of fish harvested",
    unit: "fish",
    aliases: ["number harvested"],
    models: ALL_MODELS,
  },
  "harvest rate": { help: "Harvest for each year that a fish is of legal size", unit: "fish per year" },
  "quality harvest": {
    help: "Harvest of fish of quality length or more",
    unit: "fish",
    needs: [["quality length"]],
  },
  catch: { help: "Number of fish caught, kept or not", unit: "fish" },
  "mean weight": {
    help: "Mean weight of a harvested fish",
    unit: "weight",
    aliases: ["average weight"],
    undefinedWhen: NO_HARVEST,
  },
  "mean length": {
    help: "Mean length of a harvested fish",
    unit: "length",
    aliases: ["average length"],
    undefinedWhen: NO_HARVEST,
  },
  "natural deaths": { help: "Fish that die naturally between the recruit age and tmax", unit: "fish" },
  "discard deaths": { help: "Released fish that die", unit: "fish" },
  biomass: { help: "Standing weight of all ages", unit: "weight" },
  SPR: {
    help: "Spawning potential ratio: lifetime eggs of a recruit, fished over unfished",
    unit: "share",
    aliases: ["spawning potential ratio"],
    needs: [MATURITY],
    undefinedWhen: "no fish matures and lays eggs by tmax; check maturity against Linf and tmax",
  },
  recruitment: { help: "Recruits each year at equilibrium", unit: "fish" },
  "trophy number": {
    help: "Standing number of fish of trophy length or more",
    unit: "fish",
    needs: TROPHY,
    models: ALL_MODELS,
  },
  "trophy biomass": { help: "Standing weight of trophy fish", unit: "weight", needs: TROPHY },
  "trophy catch": { help: "Trophy fish caught, kept or not", unit: "fish", needs: TROPHY },
  PSD: {
    help: "Proportional size distribution: quality fish for each 100 of stock length",
    unit: "percent",
    needs: [["stock length"], ["quality length"]],
    undefinedWhen: "there are no fish of stock length",
  },
  "growth overfishing": { help: "Yield that lowering F by 0.02 would add, if any", unit: "weight" },
  "yield forgone": {
    help: "Share of the best minimum length's yield that is lost at this rate",
    unit: "share",
    undefinedWhen: "no minimum length gives any yield at this rate",
  },
  "legal density": { help: "Fish that may be kept, in the last year", unit: "fish/ha", models: ["dynamic"] },
  "adult density": { help: "Adults in the last year", unit: "fish/ha", models: ["dynamic"] },
  "adult cv": {
    help: "Coefficient of variation of adult density over the years; low means stable",
    unit: "percent",
    models: ["dynamic"],
    undefinedWhen: "there are no adults",
  },
} satisfies Record<string, Metric>;

export type MetricName = keyof typeof DECLARED;
export const METRICS: Record<MetricName, Metric> = DECLARED;
export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];

/** What a model gives, in mm and kg. NaN means undefined; a metric that was not asked for may be missing. */
export type Metrics = Partial<Record<MetricName, number>>;

export function unitLabel({ unit }: Metric, units: Units, model: ModelName): string {
  if (unit === "weight") return outputWeightUnit(units);
  if (unit === "length") return units.length;
  return unit === "fish" && model === "dynamic" ? "fish/ha" : unit;
}

/** Multiplies a metric in the engine's units into the user's. */
export function outputFactor({ unit }: Metric, units: Units): number {
  if (unit === "weight") return 1 / KILOGRAMS_PER[outputWeightUnit(units)];
  return unit === "length" ? 1 / MILLIMETRES_PER[units.length] : 1;
}
