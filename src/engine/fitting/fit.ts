import { max, min } from "d3-array";
import { UndefinedResult } from "../errors";
import { formatCount, formatNumber } from "../format";
import { evenlySpaced } from "../numerics/sequences";

export interface Points {
  x: number[];
  y: number[];
}

/** What every fit returns beside its estimates. Everything is in the units of the data. */
export interface Fit {
  /** The observations that the estimates rest on. */
  points: Points;
  /** The fitted curve across the range of the points, ready to draw. */
  curve: Points;
  /** Reasons to doubt the estimates. */
  warnings: string[];
  /** What a reader should know about how they were made. */
  notes: string[];
}

const CURVE_POINTS = 61;
const OUTLIER_SES = 5;

export function extentOf(values: number[]): [low: number, high: number] {
  return [min(values) ?? NaN, max(values) ?? NaN];
}

export function traceCurve(over: number[], curve: (x: number) => number): Points {
  const x = evenlySpaced(...extentOf(over), CURVE_POINTS);
  return { x, y: x.map(curve) };
}

/** Spearman's correlation of two jointly normal estimates, from their covariance: what a study takes. */
export function rankCorrelationOf(covariance: number[][], i: number, j: number): number {
  const pearson = covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
  return i === j ? 1 : (6 / Math.PI) * Math.asin(pearson / 2);
}

export function requireFish(count: number, needed: number, what: string): void {
  if (count < needed) {
    throw new UndefinedResult(`The fit needs at least ${needed} fish with ${what} and has ${count}.`);
  }
}

/** A warning about points so far from the curve that they are probably typing errors, if there are any. */
export function outlierWarnings(
  points: Points,
  residuals: number[],
  residualSe: number,
  names: { x: string; y: string },
): string[] {
  let count = 0;
  let worst = 0;
  residuals.forEach((residual, index) => {
    // The floor keeps rounding error in a perfect fit from counting.
    if (Math.abs(residual) > Math.max(OUTLIER_SES * residualSe, 1e-6)) count++;
    if (Math.abs(residual) > Math.abs(residuals[worst])) worst = index;
  });
  if (count === 0) return [];
  return [
    `Check for typing errors: the fit includes ${formatCount(count)} fish over ${OUTLIER_SES} residual SEs ` +
      `from the curve (the farthest has ${names.x} ${formatNumber(points.x[worst])} and ${names.y} ${formatNumber(points.y[worst])}).`,
  ];
}
