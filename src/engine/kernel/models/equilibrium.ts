/* src/engine/models/equilibrium.ts, for columns. */

import { OVERFISHING_STEP } from "../../models/equilibrium";
import { type MetricName, METRICS, type Terms } from "../../models/metrics";
import type { Total } from "../../models/totals";
import {
  add,
  divide,
  ifPositive,
  isPositive,
  max,
  min,
  multiply,
  quotient,
  subtract,
  sum,
} from "../recording/arithmetic";
import { insistPositive, NotCovered, type Value } from "../recording/tape";
import type { Band, Sex, Stock } from "./stock";

export type SumName = Total | "eggs";

/** One recruit's sums under one regulation and rate. Each is recorded only when asked for. */
export type Life = (name: SumName) => Value;

export interface Cohort {
  sex: Sex;
  /** At the stock's own rate, less so much instantaneous F. Infinity leaves the stock unfished. */
  follow(bands: Band[], less: number): Life;
  legalYears(bands: Band[]): Value;
  bestYield?(): Value;
}

/** A metric that may be undefined is 0 there, and so is `defined`. */
export interface Outcome {
  value: Value;
  defined?: Value;
}

export type Outcomes = (name: MetricName) => Outcome;
export type Population = (bands: Band[]) => Outcomes;

const ANY_LENGTH: Band[] = [{ from: 0, share: 1 }];
/** A gain in yield below this share of it is rounding error, not growth overfishing. */
const LEAST_GAIN = 1e-9;

export function remembered<Key, Result>(calculate: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, calculate(key));
    return results.get(key)!;
  };
}

export function lighter(F: Value, less: number): Value {
  return less === Infinity ? 0 : less > 0 ? max(subtract(F, less), 0) : F;
}

export function ratio(top: Value, bottom: Value): Outcome {
  return { value: quotient(top, bottom), defined: isPositive(bottom) };
}

export function equilibrium({ recruits, compensationRatio }: Stock, cohorts: Cohort[]): Population {
  const unfished = cohorts[0].follow(ANY_LENGTH, Infinity);

  function settle(bands: Band[], less: number) {
    const lives = cohorts.map((cohort) => remembered(cohort.follow(bands, less)));
    const spr = () => min(quotient(lives[0]("eggs"), unfished("eggs")), 1);
    let share: Value = 1;
    if (compensationRatio !== undefined) {
      insistPositive(unfished("eggs"));
      share = max(divide(subtract(compensationRatio, divide(1, spr())), subtract(compensationRatio, 1)), 0);
    }
    /** For each recruit of the unfished stock. */
    const mean = (part: (life: Life, cohort: Cohort) => Value) =>
      multiply(
        share,
        sum(cohorts.map((cohort, index) => multiply(cohort.sex.share, part(lives[index], cohort)))),
      );
    return { spr, share, mean, of: (name: SumName) => mean((life) => life(name)) };
  }

  function yieldForgone(yielded: Value): Outcome {
    const [cohort] = cohorts;
    if (cohorts.length > 1 || compensationRatio !== undefined || !cohort.bestYield)
      throw new NotCovered("the best yield needs a search");
    const best = multiply(cohort.sex.share, cohort.bestYield());
    return ratio(subtract(best, yielded), best);
  }

  return (bands) => {
    const { spr, share, mean, of } = settle(bands, 0);
    const ofTerms = (terms: Terms) =>
      sum(Object.entries(terms).map(([name, factor]) => multiply(factor, of(name as Total))));
    const total = (perRecruit: Value) => ({ value: multiply(recruits, perRecruit) });
    return (name) => {
      const { formula } = METRICS[name];
      if (formula)
        return formula.over
          ? ratio(ofTerms(formula.sum), ofTerms(formula.over))
          : total(ofTerms(formula.sum));
      switch (name) {
        case "value":
          return total(
            mean((life, { sex: { prices } }) =>
              add(
                multiply(prices.flesh, life("yield")),
                prices.roe === 0 ? 0 : multiply(prices.roe, life("roe")),
              ),
            ),
          );
        case "harvest rate":
          return total(mean((life, cohort) => quotient(life("harvest"), cohort.legalYears(bands))));
        case "SPR":
          return { value: spr(), defined: isPositive(unfished("eggs")) };
        case "recruitment":
          return total(share);
        case "growth overfishing": {
          const gain = subtract(settle(bands, OVERFISHING_STEP).of("yield"), of("yield"));
          return total(ifPositive(add(gain, multiply(of("yield"), -LEAST_GAIN)), gain, 0));
        }
        case "yield forgone":
          return yieldForgone(of("yield"));
        default:
          throw new NotCovered(name);
      }
    };
  };
}
