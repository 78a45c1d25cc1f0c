import { Life, type Stage } from "../analysis/life";
import { type MetricName, METRICS, outputFactor, unitLabel } from "../models/metrics";
import { whyUnsupported } from "../models/models";
import type { Rate } from "../regulation/rate";
import type { Regulation } from "../regulation/regulation";
import type { Sex } from "../stock/stock";
import type { System } from "../stock/system";

/** How a stock is fished in one year. Without a rate, its own applies. */
export interface Regime {
  regulation: Regulation;
  rate?: Rate;
}

const AT_OPENING = {
  openingNumber: () => 1,
  openingBiomass: ({ weight }: Stage) => weight,
  openingStock: ({ length }: Stage, { sizes }: Sex) => Number(length >= sizes.stock),
  openingQuality: ({ length }: Stage, { sizes }: Sex) => Number(length >= sizes.quality),
  value: ({ fate }: Stage, { prices }: Sex) => prices.flesh * fate.yield + prices.roe * fate.roe,
};

export type Quantity = keyof Stage["fate"] | keyof typeof AT_OPENING;

/** One year under one regime, for one fish of each year class: the females from youngest to oldest, then the males. */
export class Schedule {
  readonly life: Life;
  /** Where each sex's recruits enter, and their share. */
  readonly entries: { index: number; share: number }[] = [];
  private readonly classes: { stage: Stage; sex: Sex }[] = [];
  private readonly columns = new Map<Quantity, Float64Array>();

  constructor(
    system: System,
    readonly regime: Regime,
  ) {
    this.life = new Life(system, regime.regulation, "A projection");
    this.life.stock.sexes.forEach((sex, index) => {
      this.entries.push({ index: this.classes.length, share: sex.share });
      for (const stage of this.life.stages(index, regime.rate)) this.classes.push({ stage, sex });
    });
  }

  perFish(quantity: Quantity): Float64Array {
    let column = this.columns.get(quantity);
    if (!column) {
      column = Float64Array.from(this.classes, ({ stage, sex }) =>
        quantity in AT_OPENING
          ? AT_OPENING[quantity as keyof typeof AT_OPENING](stage, sex)
          : stage.fate[quantity as keyof Stage["fate"]],
      );
      this.columns.set(quantity, column);
    }
    return column;
  }

  total(numbers: Float64Array, quantity: Quantity): number {
    const perFish = this.perFish(quantity);
    let sum = 0;
    for (let index = 0; index < numbers.length; index++) sum += numbers[index] * perFish[index];
    return sum;
  }

  /** Next year's numbers: each class moves up, the oldest leave, and recruits enter. */
  advance(numbers: Float64Array, recruits: number): Float64Array {
    const survival = this.perFish("survivors");
    const next = new Float64Array(numbers.length);
    for (let index = 1; index < next.length; index++) next[index] = numbers[index - 1] * survival[index - 1];
    for (const { index, share } of this.entries) next[index] = recruits * share;
    return next;
  }

  /** The numbers that the same recruitment in every year leads to. */
  settled(recruits: number): Float64Array {
    const survival = this.perFish("survivors");
    const numbers = new Float64Array(survival.length);
    for (let index = 0; index < numbers.length; index++) {
      const entry = this.entries.find((each) => each.index === index);
      numbers[index] = entry ? recruits * entry.share : numbers[index - 1] * survival[index - 1];
    }
    return numbers;
  }
}

/** A year of a projection, as its metrics see it. */
export interface Year {
  recruits: number;
  /** Over those of the unfished stock. */
  relativeEggs: number;
  total(quantity: Quantity): number;
}

interface YearMetric {
  of(year: Year): number;
  /** The equilibrium metric whose unit it has and whose labels it needs, if not that of its own name. */
  like?: MetricName;
}

const summed = (quantity: Quantity, like?: MetricName): YearMetric => ({
  of: (year) => year.total(quantity),
  like,
});
const ratio = (part: Quantity, whole: Quantity, scale = 1, like?: MetricName): YearMetric => ({
  of: (year) => (scale * year.total(part)) / year.total(whole),
  like,
});

/** Standing quantities are means over the year, as at equilibrium. "Opening" ones are those of its first day. */
const YEAR_METRICS = {
  recruitment: { of: (year) => year.recruits },
  yield: summed("yield"),
  roe: summed("roe"),
  value: summed("value"),
  harvest: summed("harvest"),
  "quality harvest": summed("qualityHarvest"),
  catch: summed("catch"),
  "mean weight": ratio("yield", "harvest"),
  "mean length": ratio("harvestedLength", "harvest"),
  "natural deaths": summed("naturalDeaths"),
  "discard deaths": summed("discardDeaths"),
  biomass: summed("biomass"),
  "relative eggs": { of: (year) => year.relativeEggs, like: "SPR" },
  "trophy number": summed("trophyNumber"),
  "trophy biomass": summed("trophyBiomass"),
  "trophy catch": summed("trophyCatch"),
  PSD: ratio("qualityNumber", "stockNumber", 100),
  "opening number": summed("openingNumber", "recruitment"),
  "opening biomass": summed("openingBiomass", "biomass"),
  "opening PSD": ratio("openingQuality", "openingStock", 100, "PSD"),
} satisfies Record<string, YearMetric>;

export type YearMetricName = keyof typeof YEAR_METRICS;
const YEAR_METRIC_NAMES = Object.keys(YEAR_METRICS) as YearMetricName[];

export function counterpartOf(name: YearMetricName): MetricName {
  return (YEAR_METRICS[name] as YearMetric).like ?? (name as MetricName);
}

/** The metrics that a projection of all these systems can give. */
export function projectedMetrics(systems: readonly System[]): YearMetricName[] {
  return YEAR_METRIC_NAMES.filter((name) =>
    systems.every((system) => !whyUnsupported(system, counterpartOf(name))),
  );
}

export function yearMetricUnit({ units, model }: System, name: YearMetricName): string {
  return unitLabel(METRICS[counterpartOf(name)], units, model);
}

/** In the user's units; NaN where it is undefined. */
export function yearMetric({ units }: System, year: Year, name: YearMetricName): number {
  return YEAR_METRICS[name].of(year) * outputFactor(METRICS[counterpartOf(name)], units);
}
