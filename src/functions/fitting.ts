import { fitCatchCurve } from "../engine/fitting/catch-curve";
import { fitGrowth } from "../engine/fitting/growth";
import { fitMaturity } from "../engine/fitting/maturity";
import { fitRoe, fitWeight, type PowerFit } from "../engine/fitting/power";
import { readCatchCurveOptions, readCatchData } from "../inputs/field-data/catches";
import { readGrowthData, readMaturityData, readRoeData, readWeightData } from "../inputs/field-data/fish";
import { readLifeHistories } from "../inputs/field-data/life-history";
import { readMortalityMethods } from "../inputs/field-data/mortality-methods";
import type { CatchCurveChoice } from "./choices";
import { fitTable } from "./tables/fit-tables";
import { mortalityTable } from "./tables/mortality-table";

const POWER_STATISTICS = {
  "residual SE": (fit: PowerFit) => fit.residualSe,
  "R squared": (fit: PowerFit) => fit.rSquared,
};

/**
 * Fits the von Bertalanffy growth curve to aged fish: Linf, K and t0 with standard errors and 95% intervals.
 * @customfunction
 * @param ages The age of each fish in years. A header, blanks and NA are allowed.
 * @param lengths The length of each fish, in any one unit.
 * @param [groups] The lake, sex or other group of each fish, for one fit per group.
 */
export function FITGROWTH(ages: unknown[][], lengths: unknown[][], groups?: unknown[][]): unknown[][] {
  return fitTable(readGrowthData(ages, lengths, groups), fitGrowth, {
    estimates: { Linf: (fit) => fit.linf, K: (fit) => fit.k, t0: (fit) => fit.t0 },
    statistics: {
      "correlation Linf K": (fit) => fit.rankCorrelation[0][1],
      "correlation Linf t0": (fit) => fit.rankCorrelation[0][2],
      "correlation K t0": (fit) => fit.rankCorrelation[1][2],
      "residual SE": (fit) => fit.residualSe,
    },
  });
}

/**
 * Fits weight = a x length^b by regression of log10 weight on log10 length: log10 a and b with standard errors and 95% intervals.
 * @customfunction
 * @param lengths The length of each fish, in the stock's length unit. A header, blanks and NA are allowed.
 * @param weights The weight of each fish, in the stock's weight unit.
 * @param [groups] The lake, sex or other group of each fish, for one fit per group.
 */
export function FITWEIGHT(lengths: unknown[][], weights: unknown[][], groups?: unknown[][]): unknown[][] {
  return fitTable(readWeightData(lengths, weights, groups), fitWeight, {
    estimates: { "log10 a": (fit) => fit.log10A, b: (fit) => fit.b },
    statistics: { ...POWER_STATISTICS, "correlation log10 a b": (fit) => fit.rankCorrelation },
  });
}

/**
 * Fits the share of fish mature at each length by logistic regression: intercept, slope and L50 with standard errors and 95% intervals.
 * @customfunction
 * @param lengths The length of each fish, in the stock's length unit. A header, blanks and NA are allowed.
 * @param mature 1/0, TRUE/FALSE, Y/N or mature/immature for each fish; NA if it was not examined.
 * @param [groups] The lake, sex or other group of each fish, for one fit per group.
 */
export function FITMATURITY(lengths: unknown[][], mature: unknown[][], groups?: unknown[][]): unknown[][] {
  return fitTable(readMaturityData(lengths, mature, groups), fitMaturity, {
    estimates: {
      "maturity intercept": (fit) => fit.intercept,
      "maturity slope": (fit) => fit.slope,
      L50: (fit) => fit.l50,
    },
    statistics: {},
  });
}

/**
 * Fits ovary weight = roe a x length^roe b by regression on logarithms, with standard errors and 95% intervals.
 * @customfunction
 * @param lengths The length of each female, in the stock's length unit. A header, blanks and NA are allowed.
 * @param ovaryWeights The weight of her ovaries, in the stock's weight unit.
 * @param [mature] 1/0, TRUE/FALSE, Y/N or mature/immature; only mature fish are fitted.
 * @param [groups] The lake or other group of each fish, for one fit per group.
 */
export function FITROE(
  lengths: unknown[][],
  ovaryWeights: unknown[][],
  mature?: unknown[][],
  groups?: unknown[][],
): unknown[][] {
  return fitTable(readRoeData(lengths, ovaryWeights, mature, groups), fitRoe, {
    estimates: { "roe a": (fit) => fit.a, "roe b": (fit) => fit.b },
    statistics: POWER_STATISTICS,
  });
}

/**
 * Estimates total mortality Z, annual mortality and annual survival from the fall in catch with age.
 * @customfunction
 * @param ages Ages in years. A header, blanks and NA are allowed.
 * @param [catches] The catch at each age. If omitted, each row of ages is one fish.
 * @param [firstAge] The first age to fit. Default: the age with the largest catch.
 * @param [lastAge] The last age to fit. Default: the oldest.
 * @param [method] "regression" (default), "weighted" or "Chapman-Robson".
 * @param [groups] The lake or other group of each row, for one fit per group.
 */
export function CATCHCURVE(
  ages: unknown[][],
  catches?: unknown[][],
  firstAge?: unknown,
  lastAge?: unknown,
  method?: CatchCurveChoice,
  groups?: unknown[][],
): unknown[][] {
  const options = readCatchCurveOptions(firstAge, lastAge, method);
  return fitTable(readCatchData(ages, catches, groups), (points) => fitCatchCurve(points, options), {
    estimates: {
      Z: (fit) => fit.z,
      "annual mortality": (fit) => fit.annualMortality,
      "annual survival": (fit) => fit.annualSurvival,
    },
    statistics: {},
  });
}

/**
 * Estimates natural mortality from life history: M and cm by each published estimator that the inputs allow, and their mean.
 * @customfunction
 * @param inputs Labels and values such as tmax, K, Linf and temperature, or a whole stock. Lengths are in mm unless marked.
 * @param [methods] Estimators by name, such as "HamelCope, PaulyLNoT", or "FAMS" for that program's six.
 */
export function NATMORT(inputs: unknown[][], methods?: unknown[][]): unknown[][] {
  return mortalityTable(readLifeHistories(inputs), readMortalityMethods(methods));
}
