import { mean } from "d3-array";
import { UndefinedResult } from "../errors";
import {
  type LifeHistory,
  MORTALITY_ESTIMATORS,
  type MortalityEstimator,
  type Trait,
} from "./mortality-estimators";

export interface MortalityEstimate {
  estimator: MortalityEstimator;
  /** Instantaneous, per year. */
  rate: number | UndefinedResult;
}

export interface NaturalMortality {
  estimates: MortalityEstimate[];
  /** Of the estimates that exist; undefined if none does. */
  mean?: number;
  /** The traits that the estimates rest on, defaults included. */
  used: Partial<LifeHistory>;
}

const DEFAULTS = { t0: 0, survivalToTmax: 0.01 };

export function missingTraits(estimator: MortalityEstimator, known: Partial<LifeHistory>): Trait[] {
  return estimator.needs.filter((trait) => known[trait] === undefined && !(trait in DEFAULTS));
}

/** Every estimator for fish that what is known allows. */
export function possibleEstimators(known: Partial<LifeHistory>): MortalityEstimator[] {
  return MORTALITY_ESTIMATORS.filter((each) => !each.notForFish && missingTraits(each, known).length === 0);
}

export function estimateNaturalMortality(
  known: Partial<LifeHistory>,
  estimators = possibleEstimators(known),
): NaturalMortality {
  const all = {
    ...known,
    t0: known.t0 ?? DEFAULTS.t0,
    survivalToTmax: known.survivalToTmax ?? DEFAULTS.survivalToTmax,
  };
  const estimates = estimators.map((estimator) => {
    // A missing trait makes the formula NaN.
    const rate = estimator.rate(all as LifeHistory);
    return {
      estimator,
      rate:
        rate > 0 && rate < Infinity
          ? rate
          : new UndefinedResult(`${estimator.name} gives no positive M for these inputs.`),
    };
  });
  return {
    estimates,
    mean: mean(estimates, ({ rate }) => (typeof rate === "number" ? rate : undefined)),
    used: Object.fromEntries(estimators.flatMap(({ needs }) => needs).map((trait) => [trait, all[trait]])),
  };
}
