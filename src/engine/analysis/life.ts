import { lengthAtAge } from "../biology/growth";
import { conditional } from "../biology/mortality";
import { atLength } from "../biology/power-law";
import { InputError } from "../errors";
import { AnnualCohort } from "../models/annual/annual";
import { ContinuousCohort } from "../models/continuous/continuous";
import { Equilibrium } from "../models/equilibrium";
import { needsOf, requireRate } from "../models/model";
import type { Totals } from "../models/totals";
import { fromInstantaneous, type Rate, type RateKind } from "../regulation/rate";
import type { Regulation } from "../regulation/regulation";
import { buildStock } from "../stock/build-stock";
import type { Sex, Stock } from "../stock/stock";
import type { System } from "../stock/system";
import { settleValues } from "../uncertainty/draw";

const EVERYTHING = needsOf(["biomass", "SPR", "roe"]);

/** One fish at `age`, and what becomes of it until the next age listed. */
export interface Stage {
  age: number;
  length: number;
  weight: number;
  fate: Omit<Totals, "add">;
}

/** An instantaneous F as a rate of another kind, as this model means it. */
export function rateOfKind(system: System, F: number, kind: RateKind, M: number): Rate {
  if (system.model === "continuous") return { kind, value: fromInstantaneous(F, kind, M) };
  return { kind, value: kind === "F" ? F : conditional(F) };
}

/** A stock under one regulation, followed age by age. Distributions are at their means. */
export class Life {
  readonly stock: Stock;
  private readonly cohorts: (AnnualCohort | ContinuousCohort)[];

  /** `purpose` names the work in the message that refuses the dynamic model. */
  constructor(
    readonly system: System,
    readonly regulation: Regulation,
    purpose: string,
  ) {
    if (system.model === "dynamic") {
      throw new InputError(
        `${purpose} needs the continuous or annual model. The dynamic model has no weights and no equilibrium, and runs through its own years.`,
      );
    }
    this.stock = buildStock(system, settleValues(system, { regulation }));
    this.cohorts = this.stock.sexes.map((sex) =>
      system.model === "annual" ? new AnnualCohort(sex) : new ContinuousCohort(sex),
    );
  }

  /** Recruits each year, once the stock has settled at this rate. */
  recruitment(rate: Rate | undefined): number {
    return new Equilibrium(this.stock, this.cohorts).evaluate(this.regulation, rate, needsOf([]))
      .recruitment!;
  }

  /** One sex's life in years from its recruit age. The continuous model can be cut at other ascending ages instead. */
  stages(index: number, rate: Rate | undefined, cut: "years" | "whole ages" | number[] = "years"): Stage[] {
    const cohort = this.cohorts[index];
    const { sex } = cohort;
    const F = cohort.fishingMortality(requireRate(rate ?? sex.rate));
    const ends = this.stageEnds(sex, cut);
    return ends.slice(0, -1).map((age, stage) => {
      const length = lengthAtAge(sex.growth, age);
      const fate = { ...cohort.follow(this.regulation, F, EVERYTHING, age, ends[stage + 1]) };
      return { age, length, weight: atLength(sex.weight, length), fate };
    });
  }

  /** The annual model counts fish of age tmax for a whole year; the continuous model stops on that birthday. */
  private stageEnds({ recruitAge, tmax }: Sex, cut: "years" | "whole ages" | number[]): number[] {
    const isAnnual = this.system.model === "annual";
    if (Array.isArray(cut) && !isAnnual)
      return [recruitAge, ...cut.filter((age) => age > recruitAge && age < tmax), tmax];
    const origin = cut === "years" ? recruitAge : Math.floor(recruitAge);
    const last = isAnnual ? Math.floor(tmax) + 1 : tmax;
    const ends = [recruitAge];
    for (let year = 1; origin + year < last; year++) ends.push(origin + year);
    return [...ends, last];
  }
}
