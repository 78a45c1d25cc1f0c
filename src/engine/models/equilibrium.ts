import { relativeRecruitment } from "../biology/recruitment";
import { InputError } from "../errors";
import { findPeak } from "../numerics/search";
import type { Rate } from "../regulation/rate";
import { minimumLength, NO_LIMIT, type Regulation } from "../regulation/regulation";
import type { Sex, Stock } from "../stock/stock";
import type { Metrics } from "./metrics";
import { type Needs, type Population, requireRate } from "./model";
import type { Totals } from "./totals";

/** The life of one sex's recruits. The continuous and annual models differ only in this. */
export interface Cohort {
  sex: Sex;
  /** A rate as instantaneous F. */
  fishingMortality(rate: Rate): number;
  /** From the recruit age to tmax, for one recruit. */
  follow(regulation: Regulation, F: number, needs: Needs): Totals;
  /** From first being legal until tmax. */
  legalYears(regulation: Regulation): number;
  /** Minimum lengths among which the best lies, ascending. */
  trialLimits(): number[];
  /** The greatest yield per recruit of any minimum length, where there is a quicker way to it than searching. */
  bestYield?(F: number, needs: Needs): number | undefined;
}

/** Growth overfishing compares yield with that at an F this much lower (Shamaskin 2018). */
export const OVERFISHING_STEP = 0.02;

/** A stock that has settled under constant fishing. */
export class Equilibrium implements Population {
  private unfishedEggs?: number;
  private readonly bestYields = new Map<number | string, number>();

  constructor(
    readonly stock: Stock,
    readonly cohorts: Cohort[],
  ) {}

  evaluate(regulation: Regulation, rate: Rate | undefined, wanted: Needs): Metrics {
    const needs = this.stock.compensationRatio ? { ...wanted, eggs: true } : wanted;
    const fishing = this.cohorts.map((cohort) =>
      cohort.fishingMortality(requireRate(rate ?? cohort.sex.rate)),
    );
    const totals = this.cohorts.map((cohort, index) => cohort.follow(regulation, fishing[index], needs));
    const spr = needs.eggs ? this.spr(totals[0], needs) : NaN;
    const recruits = this.recruitment(spr);
    const sum = (part: (totals: Totals, cohort: Cohort) => number) => {
      let perRecruit = 0;
      for (let index = 0; index < totals.length; index++) {
        perRecruit += this.cohorts[index].sex.share * part(totals[index], this.cohorts[index]);
      }
      return recruits * perRecruit;
    };
    const harvest = sum((each) => each.harvest);
    const yielded = sum((each) => each.yield);
    const yieldWhenLighter = () =>
      this.yield(
        regulation,
        fishing.map((F) => Math.max(0, F - OVERFISHING_STEP)),
        needs,
      );
    return {
      yield: yielded,
      roe: sum((each) => each.roe),
      value: sum((each, { sex }) => sex.prices.flesh * each.yield + sex.prices.roe * each.roe),
      harvest,
      "harvest rate": sum((each, cohort) =>
        each.harvest > 0 ? each.harvest / cohort.legalYears(regulation) : 0,
      ),
      "quality harvest": sum((each) => each.qualityHarvest),
      catch: sum((each) => each.catch),
      "mean weight": yielded / harvest,
      "mean length": sum((each) => each.harvestedLength) / harvest,
      "natural deaths": sum((each) => each.naturalDeaths),
      "discard deaths": sum((each) => each.discardDeaths),
      biomass: needs.biomass ? sum((each) => each.biomass) : NaN,
      SPR: spr,
      recruitment: recruits,
      "trophy number": sum((each) => each.trophyNumber),
      "trophy biomass": needs.biomass ? sum((each) => each.trophyBiomass) : NaN,
      "trophy catch": sum((each) => each.trophyCatch),
      PSD: (100 * sum((each) => each.qualityNumber)) / sum((each) => each.stockNumber),
      "growth overfishing": needs.growthOverfishing ? Math.max(0, yieldWhenLighter() - yielded) : NaN,
      "yield forgone": needs.yieldForgone ? 1 - yielded / this.bestYield(fishing, needs) : NaN,
    };
  }

  /** Lifetime eggs of one female recruit without fishing. */
  eggsUnfished(needs: Needs): number {
    return (this.unfishedEggs ??= this.cohorts[0].follow(NO_LIMIT, 0, { ...needs, eggs: true }).eggs);
  }

  private spr(females: Totals, needs: Needs): number {
    // Fished and unfished lives are cut into different spans, so rounding could carry the ratio past 1.
    return Math.min(1, females.eggs / this.eggsUnfished(needs));
  }

  private recruitment(spr: number): number {
    const { recruits, compensationRatio } = this.stock;
    if (!compensationRatio) return recruits;
    if (Number.isNaN(spr)) {
      throw new InputError(
        "No fish matures and lays eggs by tmax, so the stock-recruit curve gives no recruits. Check maturity against Linf and tmax.",
      );
    }
    return recruits * relativeRecruitment(compensationRatio, spr);
  }

  private yield(regulation: Regulation, fishing: number[], wanted: Needs): number {
    const needs = { ...wanted, biomass: false, roe: false, eggs: this.stock.compensationRatio !== undefined };
    const totals = this.cohorts.map((cohort, index) => cohort.follow(regulation, fishing[index], needs));
    const perRecruit = totals.reduce(
      (sum, each, index) => sum + this.cohorts[index].sex.share * each.yield,
      0,
    );
    return this.recruitment(needs.eggs ? this.spr(totals[0], needs) : NaN) * perRecruit;
  }

  private bestYield(fishing: number[], needs: Needs): number {
    const key = fishing.length === 1 ? fishing[0] : fishing.join();
    let best = this.bestYields.get(key);
    if (best === undefined) {
      best = this.bestYieldDirectly(fishing[0], needs) ?? this.bestYieldBySearch(fishing, needs);
      if (this.bestYields.size < 1000) this.bestYields.set(key, best);
    }
    return best;
  }

  private bestYieldDirectly(F: number, needs: Needs): number | undefined {
    if (this.cohorts.length > 1 || this.stock.compensationRatio) return undefined;
    const perRecruit = this.cohorts[0].bestYield?.(F, needs);
    return perRecruit && perRecruit * this.stock.recruits * this.cohorts[0].sex.share;
  }

  private bestYieldBySearch(fishing: number[], needs: Needs): number {
    const trials = [...new Set(this.cohorts.flatMap((cohort) => cohort.trialLimits()))].sort((a, b) => a - b);
    const steps = needs.tolerance < 1e-8 ? 30 : 12;
    return findPeak((limit) => this.yield(minimumLength(limit), fishing, needs), trials, steps).value;
  }
}
