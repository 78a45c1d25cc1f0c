import { InputError } from "../../engine/errors";
import {
  CATCH_CURVE_METHODS,
  type CatchCurveMethod,
  type CatchCurveOptions,
} from "../../engine/fitting/catch-curve";
import { LIMITS } from "../../engine/limits";
import { isBlankOrZero, toSingleCell } from "../cells";
import { readChoice } from "../names";
import { readNumber } from "../numbers";
import { dataRows, readColumn, readMeasurement, readOptionalColumn } from "./columns";
import { collectSamples, leaveOut, type Sample } from "./sample";

/** In a list that runs from young to old, an age 0 further down is an empty cell: a total, or the unaged fish. */
function leaveOutStrayZeros(sample: Sample): void {
  const ages = sample.points.x;
  const older = ages.filter((age) => age > 0);
  if (older.some((age, index) => age < older[index - 1])) return;
  const firstOlder = ages.findIndex((age) => age > 0);
  leaveOut(sample, "with no age", (index) => ages[index] === 0 && index > firstOlder);
}

/** Age (x) and catch (y), by group. Without `catches`, each row is one fish. */
export function readCatchData(ages: unknown, catches?: unknown, groups?: unknown): Sample[] {
  const age = readColumn(ages, "ages");
  const caught = readOptionalColumn(catches, "catches");
  const group = readOptionalColumn(groups, "groups");
  const rows = dataRows(caught ? [age, caught] : [age], group ? [group] : []);
  const samples = collectSamples(rows, group, (row) => {
    const x = readMeasurement(age, row, LIMITS.maximumAge);
    if (!caught) return x ? [x, 1] : "with age 0 or no age";
    const y = readMeasurement(caught, row);
    return x === undefined ? "with no age" : !y ? "with no catch" : [x, y];
  });
  for (const sample of samples) {
    if (!caught) {
      sample.notes.push("Each row counts as one fish; age 0 is not counted.");
      continue;
    }
    if (!age.showsBlanks) leaveOutStrayZeros(sample);
    if (new Set(sample.points.x).size < sample.rows.length) {
      sample.warnings.push("Some ages appear in more than one row, and their catches were added together.");
    }
  }
  return samples;
}

/** 0 means the default, as a blank does. */
function readAge(argument: unknown, name: string): number | undefined {
  const age = readNumber(toSingleCell(argument, name), name);
  if (age !== undefined && (age < 0 || age > LIMITS.maximumAge)) {
    throw new InputError(`${name} is ${age}; it must be an age from 0 to ${LIMITS.maximumAge}.`);
  }
  return age || undefined;
}

export function readCatchCurveOptions(
  firstAge: unknown,
  lastAge: unknown,
  method: unknown,
): CatchCurveOptions {
  const [first, last] = [readAge(firstAge, "firstAge"), readAge(lastAge, "lastAge")];
  if (first && last && last <= first) {
    throw new InputError(`lastAge (${last}) must be greater than firstAge (${first}).`);
  }
  const choice = toSingleCell(method, "method");
  return {
    firstAge: first,
    lastAge: last,
    method: isBlankOrZero(choice)
      ? "regression"
      : readChoice<CatchCurveMethod>(choice, "method", CATCH_CURVE_METHODS, {
          unweighted: "regression",
          "weighted regression": "weighted",
          CR: "Chapman-Robson",
          "Robson-Chapman": "Chapman-Robson",
        }),
  };
}
