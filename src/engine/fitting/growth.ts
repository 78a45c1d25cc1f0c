import { maxIndex, mean, range, rollups, sum } from "d3-array";
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { UndefinedResult } from "../errors";
import { formatNumber } from "../format";
import { type Estimate, estimate, invertSymmetric } from "../numerics/least-squares";
import {
  extentOf,
  type Fit,
  outlierWarnings,
  type Points,
  rankCorrelationOf,
  requireFish,
  traceCurve,
} from "./fit";

export interface GrowthFit extends Fit {
  linf: Estimate;
  k: Estimate;
  t0: Estimate;
  /** Of Linf, K and t0, in that order. */
  covariance: number[][];
  /** Spearman's, in the same order, for estimates that are jointly normal: what a study takes. */
  rankCorrelation: number[][];
  residualSe: number;
}

/** Mean length at each age, which is all that least squares needs. Ages and lengths are scaled to at most 1. */
interface AgeClasses extends Points {
  counts: number[];
}

type Curve = [linf: number, k: number, t0: number];

const NO_LEVELLING_OFF =
  "The lengths show no levelling off with age, so Linf cannot be estimated. Add older fish, or take Linf from a similar water.";
const NO_GROWTH =
  "The lengths do not rise steadily with age, so K cannot be estimated. Add younger fish, and check that the ages come first.";

/** For a given K the curve is a straight line in exp(-K age): returns that line, and the variation it explains. */
function lineAt({ x, y, counts }: AgeClasses, k: number) {
  let [n, sumU, sumY, sumUU, sumUY] = [0, 0, 0, 0, 0];
  for (let index = 0; index < x.length; index++) {
    const u = -Math.expm1(-k * x[index]);
    n += counts[index];
    sumU += counts[index] * u;
    sumY += counts[index] * y[index];
    sumUU += counts[index] * u * u;
    sumUY += counts[index] * u * y[index];
  }
  const covariation = sumUY - (sumU * sumY) / n;
  const rise = covariation / (sumUU - (sumU * sumU) / n);
  return { first: (sumY - rise * sumU) / n, rise, explained: rise * covariation };
}

/** Searches every K that the ages could show, so the fit needs no guess and cannot settle on a local minimum. */
function startingValues(classes: AgeClasses): number[] {
  const bestOf = (logKs: number[]) => maxIndex(logKs, (logK) => lineAt(classes, Math.exp(logK)).explained);
  let step = 0.25;
  // From a straight line to a curve that has done all its growing by the second age.
  const grid = range(Math.log(0.005), Math.log(12 / Math.max(classes.x[1], 1e-3)), step);
  const best = bestOf(grid);
  let logK = grid[best];
  if (best < 0 || best === grid.length - 1 || !(lineAt(classes, Math.exp(logK)).rise > 1e-9)) {
    throw new UndefinedResult(NO_GROWTH);
  }
  if (best === 0) throw new UndefinedResult(NO_LEVELLING_OFF);
  for (let round = 0; round < 4; round++) {
    step /= 4;
    const finer = range(-4, 5).map((offset) => logK + offset * step);
    logK = finer[bestOf(finer)];
  }
  const { first, rise } = lineAt(classes, Math.exp(logK));
  return [first, rise, Math.exp(logK)];
}

/**
 * The library's `weights` option multiplies in its steps but divides in its error, so each age class is scaled
 * by the root of its count here instead, and the library's x is the class's index.
 */
function polish({ x, y, counts }: AgeClasses, initialValues: number[]): number[] {
  const roots = counts.map(Math.sqrt);
  return levenbergMarquardt(
    { x: range(x.length), y: y.map((length, at) => roots[at] * length) },
    ([first, rise, k]) =>
      (at) =>
        roots[at] * (first - rise * Math.expm1(-k * x[at])),
    {
      initialValues,
      jacobianFunction:
        ([, rise, k]) =>
        (at) => [
          roots[at],
          -roots[at] * Math.expm1(-k * x[at]),
          roots[at] * rise * x[at] * Math.exp(-k * x[at]),
        ],
      damping: 1e-7,
      errorTolerance: 0,
      maxIterations: 12,
    },
  ).parameterValues;
}

function leastSquaresCurve({ x: ages, y: lengths }: Points): Curve {
  const byAge = rollups(
    range(ages.length),
    (fish) => ({ count: fish.length, length: mean(fish, (index) => lengths[index]) ?? NaN }),
    (index) => ages[index],
  ).sort(([a], [b]) => a - b);
  if (byAge.length < 3) {
    throw new UndefinedResult(`A growth curve needs fish of at least 3 ages; these have ${byAge.length}.`);
  }
  const [youngest, oldest] = extentOf(ages);
  const [, longest] = extentOf(lengths);
  const classes = {
    x: byAge.map(([age]) => (age - youngest) / (oldest - youngest)),
    y: byAge.map(([, { length }]) => length / longest),
    counts: byAge.map(([, { count }]) => count),
  };
  const [first, rise, scaledK] = polish(classes, startingValues(classes));
  const k = scaledK / (oldest - youngest);
  return [(first + rise) * longest, k, youngest + Math.log(rise / (first + rise)) / k];
}

/** J'J, where J holds the curve's derivatives by Linf, K and t0 at each age. */
function information(ages: number[], [linf, k, t0]: Curve): number[][] {
  const total = range(3).map(() => [0, 0, 0]);
  for (const age of ages) {
    const toGrow = Math.exp(-k * (age - t0));
    const gradient = [1 - toGrow, linf * (age - t0) * toGrow, -linf * k * toGrow];
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) total[i][j] += gradient[i] * gradient[j];
  }
  return total;
}

/** Refuses an Linf that is mostly extrapolation, and warns of lesser weaknesses. */
function judge(linf: Estimate, k: Estimate, t0: Estimate, longest: number): string[] {
  const reach = linf.value / longest;
  if (reach > 3 || linf.se > linf.value || (reach > 1.5 && k.lower <= 0)) {
    throw new UndefinedResult(
      `The lengths show too little levelling off with age, so Linf cannot be estimated: the best curve has Linf ` +
        `${formatNumber(linf.value)} (SE ${formatNumber(linf.se)}) and the longest fish is ${formatNumber(longest)}. Add older fish.`,
    );
  }
  const warnings = [];
  if (reach > 1.2) {
    warnings.push(
      `Linf is well above the longest fish (${formatNumber(longest)}), so it is an extrapolation.`,
    );
  }
  if (k.lower <= 0) warnings.push("The interval for K includes 0: these fish say little about the curve.");
  if (t0.value < -3) warnings.push("t0 is far below 0, which often means that small young fish were missed.");
  return warnings;
}

/** The von Bertalanffy curve L = Linf (1 - exp(-K (age - t0))) by least squares; x is age and y length. */
export function fitGrowth(points: Points): GrowthFit {
  requireFish(points.x.length, 4, "an age and a length");
  const curve = leastSquaresCurve(points);
  const lengthAt = (age: number) => -curve[0] * Math.expm1(-curve[1] * (age - curve[2]));
  const inverse = invertSymmetric(information(points.x, curve));
  const [, longest] = extentOf(points.y);
  if (!inverse) throw new UndefinedResult(curve[0] > longest ? NO_LEVELLING_OFF : NO_GROWTH);

  const residuals = points.y.map((length, index) => length - lengthAt(points.x[index]));
  const degreesOfFreedom = residuals.length - 3;
  const variance = sum(residuals, (residual) => residual ** 2) / degreesOfFreedom;
  const residualSe = Math.sqrt(variance);
  const [linf, k, t0] = curve.map((value, index) =>
    estimate(value, Math.sqrt(variance * inverse[index][index]), degreesOfFreedom),
  );
  return {
    linf,
    k,
    t0,
    covariance: inverse.map((row) => row.map((value) => value * variance)),
    rankCorrelation: inverse.map((row, i) => row.map((_, j) => rankCorrelationOf(inverse, i, j))),
    residualSe,
    points,
    curve: traceCurve(points.x, lengthAt),
    warnings: [
      ...judge(linf, k, t0, longest),
      ...outlierWarnings(points, residuals, residualSe, { x: "age", y: "length" }),
    ],
    notes: [],
  };
}
