import { greatest, range, rollups, sum } from "d3-array";
import { InputError, UndefinedResult } from "../errors";
import { formatNumber } from "../format";
import { type Estimate, estimate, linearRegression } from "../numerics/least-squares";
import { type Fit, type Points, traceCurve } from "./fit";

export const CATCH_CURVE_METHODS = ["regression", "weighted", "Chapman-Robson"] as const;
export type CatchCurveMethod = (typeof CATCH_CURVE_METHODS)[number];

export interface CatchCurveOptions {
  /** The age with the largest catch, if not given. */
  firstAge?: number;
  lastAge?: number;
  method?: CatchCurveMethod;
}

/** `points` are the catches at the ages fitted. */
export interface CatchCurveFit extends Fit {
  z: Estimate;
  annualMortality: Estimate;
  annualSurvival: Estimate;
  /** Ages fitted by a regression; fish for Chapman-Robson. */
  n: number;
  /** The catch at every age, fitted or not. */
  catchAtAge: Points;
  /** Chapman-Robson only. */
  biasCorrectedZ?: number;
}

interface AgeClass {
  age: number;
  caught: number;
}

interface Decline extends Pick<CatchCurveFit, "z" | "n" | "biasCorrectedZ" | "warnings" | "notes"> {
  used: AgeClass[];
  catchAt: (age: number) => number;
}

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-9;

function toPoints(classes: AgeClass[]): Points {
  return { x: classes.map(({ age }) => age), y: classes.map(({ caught }) => caught) };
}

function listAges(classes: AgeClass[]): string {
  const ages = classes.slice(0, 10).map(({ age }) => formatNumber(age));
  return `age${ages.length > 1 ? "s" : ""} ${ages.join(", ")}${classes.length > 10 ? ", ..." : ""}`;
}

function regress(classes: AgeClass[], weights?: number[]): Decline {
  const { x, y } = toPoints(classes);
  const { intercept, slopes, degreesOfFreedom } = linearRegression([x], y.map(Math.log), weights);
  const used = classes.filter((_, index) => weights?.[index] !== 0);
  return {
    z: estimate(-slopes[0].value, slopes[0].se, degreesOfFreedom),
    n: used.length,
    used,
    catchAt: (age) => Math.exp(intercept.value + slopes[0].value * age),
    warnings: [],
    notes: [],
  };
}

/** Each age is weighted by the ln(catch) that the plain regression predicts for it. */
function regressWeighted(classes: AgeClass[]): Decline {
  const { catchAt } = regress(classes);
  const weights = classes.map(({ age }) => Math.max(0, Math.log(catchAt(age))));
  const weightless = classes.filter((_, index) => weights[index] === 0);
  if (classes.length - weightless.length < 3) {
    throw new InputError(
      'The weighted method needs counts of fish: it gives no weight to an age whose expected catch is under 1, which leaves fewer than 3 ages. For catch rates use "regression".',
    );
  }
  const decline = regress(classes, weights);
  if (weightless.length > 0) {
    decline.notes.push(`No weight goes to ${listAges(weightless)}, where the expected catch is under 1.`);
  }
  if (!classes.every(({ caught }) => isWhole(caught))) {
    decline.warnings.push(
      'The catches are not whole numbers. If they are rates, the weights depend on the unit of effort: use "regression".',
    );
  }
  return decline;
}

/** Chapman and Robson (1960): S = T / (n + T - 1), where n fish have lived T years in all past the first age. */
function chapmanRobson(classes: AgeClass[], firstAge: number): Decline {
  const fractional = classes.find(({ caught }) => !isWhole(caught));
  if (fractional) {
    throw new InputError(
      `Chapman-Robson needs counts of fish, but the catch at age ${formatNumber(fractional.age)} is ` +
        `${formatNumber(fractional.caught)}. For catch rates use "regression".`,
    );
  }
  if (!classes.every(({ age }) => isWhole(age - firstAge))) {
    throw new InputError('Chapman-Robson needs ages a whole number of years apart. Use "regression".');
  }
  const n = sum(classes, ({ caught }) => caught);
  const years = sum(classes, ({ age, caught }) => (age - firstAge) * caught);
  const survival = years / (n + years - 1);
  const variance = survival * (survival - (years - 1) / (n + years - 2));
  const z = -Math.log(survival);
  const biasCorrectedZ = z - ((n - 1) * (n - 2)) / (n * (years + 1) * (n + years - 1));
  const catchAt = (age: number) => n * (1 - survival) * survival ** (age - firstAge);

  // The estimator always gives S below 1, so it cannot itself show that catches fail to fall.
  const middle = (classes[classes.length - 1].age - firstAge) / 2;
  if (years / n >= middle) throw notDeclining(classes);
  const ample = classes.filter(({ age }) => catchAt(age) >= 1);
  const chiSquare = sum(ample, ({ age, caught }) => (caught - catchAt(age)) ** 2 / catchAt(age));
  const inflation = ample.length > 2 ? Math.sqrt(chiSquare / (ample.length - 1)) : 1;
  return {
    z: estimate(z, Math.sqrt(variance) / survival),
    n,
    biasCorrectedZ,
    used: classes,
    catchAt,
    warnings:
      inflation > 1.5
        ? [
            `Catches scatter more than chance explains, so the true SE is about ${inflation.toFixed(1)} times this one.`,
          ]
        : [],
    notes: [`Corrected for small-sample bias, Z is ${formatNumber(biasCorrectedZ)}.`],
  };
}

function notDeclining(classes: AgeClass[]): UndefinedResult {
  return new UndefinedResult(`Catches do not decline over ${listAges(classes)}, so Z cannot be estimated.`);
}

/** Total mortality from the fall in catch (y) with age (x). Catches of one age are added together. */
export function fitCatchCurve(catches: Points, options: CatchCurveOptions = {}): CatchCurveFit {
  const { method = "regression", lastAge = Infinity } = options;
  const all = rollups(
    range(catches.x.length),
    (rows) => sum(rows, (row) => catches.y[row]),
    (row) => catches.x[row],
  )
    .map(([age, caught]) => ({ age, caught }))
    .sort((a, b) => a.age - b.age);
  const inRange = all.filter(
    ({ age, caught }) => caught > 0 && age >= (options.firstAge ?? 0) && age <= lastAge,
  );
  const peak = greatest(inRange, ({ caught }) => caught);
  const classes = inRange.filter(({ age }) => age >= (options.firstAge ?? peak?.age ?? 0));
  const needed = method === "Chapman-Robson" ? 2 : 3;
  if (!peak || classes.length < needed) {
    const start =
      options.firstAge === undefined ? "the age with the largest catch" : `age ${options.firstAge}`;
    throw new UndefinedResult(
      `The catch curve needs catches at ${needed} or more ages from ${start} on, and has ${classes.length}.`,
    );
  }

  const firstAge = classes[0].age;
  const { used, catchAt, ...decline } =
    method === "Chapman-Robson"
      ? chapmanRobson(classes, firstAge)
      : method === "weighted"
        ? regressWeighted(classes)
        : regress(classes);
  const { z, warnings, notes } = decline;
  if (z.value <= 1e-12) throw notDeclining(classes);
  const why = options.firstAge === undefined ? " (the largest catch)" : "";
  notes.unshift(
    `Fitted from age ${formatNumber(firstAge)}${why} to ${formatNumber(used[used.length - 1].age)}.`,
  );
  if (peak.age > firstAge) {
    warnings.push(
      `The catch peaks at age ${formatNumber(peak.age)}; if the gear misses younger fish, Z is too low.`,
    );
  }
  if (z.lower <= 0) warnings.push("The interval for Z includes 0: these catches say little about it.");
  if (method === "Chapman-Robson" && all.some(({ age, caught }) => age > lastAge && caught > 0)) {
    warnings.push(
      "Chapman-Robson assumes that no older fish were caught, so this last age makes Z too high.",
    );
  }

  const survival = Math.exp(-z.value);
  const [lower, upper] = [Math.exp(-z.upper), Math.min(1, Math.exp(-z.lower))];
  const points = toPoints(used);
  return {
    ...decline,
    annualSurvival: { value: survival, se: survival * z.se, lower, upper },
    annualMortality: { value: 1 - survival, se: survival * z.se, lower: 1 - upper, upper: 1 - lower },
    catchAtAge: toPoints(all),
    points,
    curve: traceCurve(points.x, catchAt),
  };
}
