import { relativeRecruitment } from "../biology/recruitment";
import { InputError } from "../errors";
import { findPeak } from "../numerics/search";
import type { Rate } from "../regulation/rate";
import { minimumLength, NO_LIMIT, type Regulation } from "../regulation/regulation";
import type { Sex, Stock } from "../stock/stock";
import { formulaValue, type Metrics } from "./metrics";
import { type Needs, type Population, requireRate, yieldNeeds } from "./model";
import { addLives, type Total, Totals } from "./totals";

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

const lighter = (F: number) => Math.max(0, F - OVERFISHING_STEP);

/** A stock that has settled under constant fishing. */
export class Equilibrium implements Population {
  private unfishedEggs?: number;
  private bestYields?: Map<number | string, number>;

  constructor(
    readonly stock: Stock,
    readonly cohorts: Cohort[],
  ) {}

  evaluate(regulation: Regulation, rate: Rate | undefined, wanted: Needs): Metrics {
    const { cohorts } = this;
    const needs = this.stock.compensationRatio && !wanted.eggs ? { ...wanted, eggs: true } : wanted;
    const fishing = cohorts.map((cohort) => cohort.fishingMortality(requireRate(rate ?? cohort.sex.rate)));
    const lives = cohorts.map((cohort, index) => cohort.follow(regulation, fishing[index], needs));
    const spr = needs.eggs ? this.spr(lives[0], needs) : NaN;
    const recruits = this.recruitment(spr);
    if (!needs.counts) return { yield: this.yieldOf(lives, recruits), SPR: spr };

    let value = 0;
    let harvestRate = 0;
    for (let index = 0; index < cohorts.length; index++) {
      const life = lives[index];
      const { share, prices } = cohorts[index].sex;
      value += share * (prices.flesh * life.yield + prices.roe * life.roe);
      if (life.harvest > 0) harvestRate += (share * life.harvest) / cohorts[index].legalYears(regulation);
    }
    const all = this.ofAllRecruits(lives, recruits);

    const metrics: Metrics = {
      // A region pools its mean weight from these two.
      yield: all.yield,
      harvest: all.harvest,
      value: recruits * value,
      "harvest rate": recruits * harvestRate,
      SPR: spr,
      recruitment: recruits,
      "growth overfishing": needs.growthOverfishing
        ? Math.max(0, this.yield(regulation, fishing.map(lighter), needs) - all.yield)
        : NaN,
      "yield forgone": needs.yieldForgone ? 1 - all.yield / this.bestYield(fishing, needs) : NaN,
    };
    const total = (name: Total) => all[name];
    for (const [name, formula] of needs.formulas) metrics[name] = formulaValue(formula, total);
    return metrics;
  }

  /** Lifetime eggs of one female recruit without fishing. */
  eggsUnfished(needs: Needs): number {
    return (this.unfishedEggs ??= this.cohorts[0].follow(NO_LIMIT, 0, { ...needs, eggs: true }).eggs);
  }

  private ofAllRecruits(lives: Totals[], recruits: number): Totals {
    const all = new Totals();
    for (let index = 0; index < lives.length; index++)
      addLives(all, lives[index], recruits * this.cohorts[index].sex.share);
    return all;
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
    const needs = yieldNeeds(wanted, this.stock.compensationRatio !== undefined);
    const lives = this.cohorts.map((cohort, index) => cohort.follow(regulation, fishing[index], needs));
    return this.yieldOf(lives, this.recruitment(needs.eggs ? this.spr(lives[0], needs) : NaN));
  }

  private yieldOf(lives: Totals[], recruits: number): number {
    let yielded = 0;
    for (let index = 0; index < lives.length; index++)
      yielded += recruits * this.cohorts[index].sex.share * lives[index].yield;
    return yielded;
  }

  private bestYield(fishing: number[], needs: Needs): number {
    const key = fishing.length === 1 ? fishing[0] : fishing.join();
    this.bestYields ??= new Map();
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
