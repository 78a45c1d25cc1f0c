import { ageAtLength, lengthAtAge } from "../../biology/growth";
import { evenlySpaced } from "../../numerics/sequences";
import { instantaneousRate, type Rate } from "../../regulation/rate";
import { keptBands, NO_LIMIT, type Regulation } from "../../regulation/regulation";
import { buildStock } from "../../stock/build-stock";
import type { Sex } from "../../stock/stock";
import { type Cohort, Equilibrium } from "../equilibrium";
import { type Needs, type PopulationModel, yieldNeeds } from "../model";
import type { Totals } from "../totals";
import { followExactly, hasClosedForm } from "./closed-form";
import { followByQuadrature } from "./quadrature";
import { spanEnds } from "./spans";

/** A cohort that grows and dies continuously (Beverton and Holt 1957; Colvin et al. 2013; Shamaskin 2018). */
export class ContinuousCohort implements Cohort {
  constructor(readonly sex: Sex) {}

  fishingMortality(rate: Rate): number {
    return instantaneousRate(rate, this.sex.mortality.M);
  }

  /** For one fish alive at age `from`. */
  follow(
    regulation: Regulation,
    F: number,
    needs: Needs,
    from = this.sex.recruitAge,
    to = this.sex.tmax,
  ): Totals {
    const fishery = { sex: this.sex, bands: keptBands(regulation, this.sex.gear.smallestKept), F };
    const integrate = hasClosedForm(this.sex, needs) ? followExactly : followByQuadrature;
    return integrate(fishery, spanEnds(fishery, from, to), needs);
  }

  legalYears(regulation: Regulation): number {
    const { tmax, recruitAge } = this.sex;
    const years = tmax - this.firstHarvestAge(regulation);
    // Under a soft limit some fish are kept though none reaches it.
    return years > 0 ? years : tmax - recruitAge;
  }

  trialLimits(): number[] {
    return evenlySpaced(0, lengthAtAge(this.sex.growth, this.sex.tmax), 17);
  }

  /**
   * Harvest should start when a fish's weight equals the yield that it would give if left to be fished.
   * Moving the start to where that holds, over and over, converges as fast as Newton's method.
   */
  bestYield(F: number, wanted: Needs): number | undefined {
    const { sex } = this;
    const needs = yieldNeeds(wanted);
    if (!hasClosedForm(sex, needs) || sex.gear.discardMortality > 0 || sex.gear.dome) return undefined;
    const earliest = this.firstHarvestAge(NO_LIMIT);
    if (F === 0 || earliest >= sex.tmax) return 0;
    let best = 0;
    let age = earliest + (sex.tmax - earliest) / 3;
    for (let step = 0; step < 100; step++) {
      const fromHere = this.follow(NO_LIMIT, F, needs, age).yield;
      const yielded = fromHere * Math.exp(-sex.mortality.M * (age - sex.recruitAge));
      if (yielded <= best * (1 + needs.tolerance)) return Math.max(best, yielded);
      best = yielded;
      age = Math.max(earliest, ageAtLength(sex.growth, (fromHere / sex.weight.a) ** (1 / sex.weight.b)));
    }
    return best;
  }

  private firstHarvestAge(regulation: Regulation): number {
    const { gear, growth, recruitAge } = this.sex;
    const shortest = Math.max(gear.smallestKept, gear.capture?.sd === 0 ? gear.capture.length : 0);
    const length = keptBands(regulation, shortest).find((band) => band.share > 0)?.from ?? Infinity;
    return length > 0 ? Math.max(recruitAge, ageAtLength(growth, length)) : recruitAge;
  }
}

export const continuousModel = {
  rateKind: "F",
  prepare(system, values) {
    const stock = buildStock(system, values);
    return new Equilibrium(
      stock,
      stock.sexes.map((sex) => new ContinuousCohort(sex)),
    );
  },
} satisfies PopulationModel;
