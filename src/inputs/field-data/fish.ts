import { median, rollups } from "d3-array";
import type { Points } from "../../engine/fitting/fit";
import { formatCount } from "../../engine/format";
import { LIMITS } from "../../engine/limits";
import { type Column, dataRows, readColumn, readMeasurement, readOptionalColumn } from "./columns";
import { readMaturityCodes } from "./maturity-codes";
import { collectSamples, leaveOut, type Sample } from "./sample";

const ZERO_ADVICE = "Excel may pass an empty cell as 0, so type NA for";

const given = (...columns: (Column | undefined)[]) => columns.filter((column) => column !== undefined);

/** True if some fish of "age 0" are as long as typical older fish, as unaged fish would be. */
function zerosLookUnaged({ x: ages, y: lengths }: Points): boolean {
  const zeros = lengths.filter((_, index) => ages[index] === 0);
  const [youngest, next = youngest] = rollups(
    [...ages.keys()].filter((index) => ages[index] > 0),
    (fish) => median(fish, (index) => lengths[index]) ?? NaN,
    (index) => Math.max(1, Math.floor(ages[index])),
  )
    .sort(([a], [b]) => a - b)
    .map(([, length]) => length);
  const longerThan = (typical: number) => zeros.filter((length) => length >= typical).length;
  return longerThan(youngest) > 0.05 * zeros.length || longerThan(Math.max(youngest, next)) > 0;
}

/** Age 0 is real, but so is a blank that arrives as 0. If some zeros are plainly blanks, none can be trusted. */
function settleAgeZero(sample: Sample): void {
  const ages = sample.points.x;
  const zeros = ages.filter((age) => age === 0).length;
  if (zeros === 0) return;
  if (zerosLookUnaged(sample.points)) {
    leaveOut(sample, "with age 0 or no age", (index) => ages[index] === 0);
    sample.warnings.push(
      `Every fish of age 0 was left out, because some are as long as older fish. ${ZERO_ADVICE} unaged fish.`,
    );
  } else {
    sample.notes.push(`The fit includes ${formatCount(zeros)} fish of age 0. ${ZERO_ADVICE} unaged fish.`);
  }
}

/** Age (x) and length (y), by group. */
export function readGrowthData(ages: unknown, lengths: unknown, groups?: unknown): Sample[] {
  const age = readColumn(ages, "ages");
  const length = readColumn(lengths, "lengths");
  const group = readOptionalColumn(groups, "groups");
  const samples = collectSamples(dataRows([age, length], given(group)), group, (row) => {
    const [x, y] = [readMeasurement(age, row, LIMITS.maximumAge), readMeasurement(length, row)];
    return !y ? "with no length" : x === undefined ? "with no age" : [x, y];
  });
  if (!age.showsBlanks) samples.forEach(settleAgeZero);
  return samples;
}

/** Length (x) and weight (y), by group. */
export function readWeightData(lengths: unknown, weights: unknown, groups?: unknown): Sample[] {
  const length = readColumn(lengths, "lengths");
  const weight = readColumn(weights, "weights");
  const group = readOptionalColumn(groups, "groups");
  return collectSamples(dataRows([length, weight], given(group)), group, (row) => {
    const [x, y] = [readMeasurement(length, row), readMeasurement(weight, row)];
    return !x ? "with no length" : !y ? "with no weight" : [x, y];
  });
}

/** Length (x) and maturity as 1 or 0 (y), by group. */
export function readMaturityData(lengths: unknown, mature: unknown, groups?: unknown): Sample[] {
  const length = readColumn(lengths, "lengths");
  const maturity = readColumn(mature, "mature");
  const group = readOptionalColumn(groups, "groups");
  const rows = dataRows([length], given(maturity, group));
  const codes = readMaturityCodes(maturity, rows);
  const samples = collectSamples(rows, group, (row) => {
    const [x, y] = [readMeasurement(length, row), codes.at(row)];
    return !x ? "with no length" : y === undefined ? "with no maturity code" : [x, y];
  });
  if (codes.zerosInDoubt) {
    for (const { notes } of samples) notes.push(`0 is read as immature. ${ZERO_ADVICE} fish not examined.`);
  }
  return samples;
}

/** Length (x) and ovary weight (y), by group; of mature fish only, if maturity is given. */
export function readRoeData(
  lengths: unknown,
  ovaryWeights: unknown,
  mature?: unknown,
  groups?: unknown,
): Sample[] {
  const length = readColumn(lengths, "lengths");
  const ovary = readColumn(ovaryWeights, "ovaryWeights");
  const maturity = readOptionalColumn(mature, "mature");
  const group = readOptionalColumn(groups, "groups");
  const rows = dataRows([length, ovary], given(maturity, group));
  const codes = maturity && readMaturityCodes(maturity, rows);
  return collectSamples(rows, group, (row) => {
    if (codes && codes.at(row) !== 1) return "not marked mature";
    const [x, y] = [readMeasurement(length, row), readMeasurement(ovary, row)];
    return !x ? "with no length" : !y ? "with no ovary weight" : [x, y];
  });
}
