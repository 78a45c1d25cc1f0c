import { InputError } from "../../engine/errors";
import { type CatchCurveFit, type CatchCurveOptions, fitCatchCurve } from "../../engine/fitting/catch-curve";
import type { Fit, Points } from "../../engine/fitting/fit";
import { fitGrowth, type GrowthFit } from "../../engine/fitting/growth";
import { fitMaturity, type MaturityFit } from "../../engine/fitting/maturity";
import { fitWeight, type PowerFit } from "../../engine/fitting/power";
import { formatCount } from "../../engine/format";
import { readCatchData } from "../../inputs/field-data/catches";
import { readGrowthData, readMaturityData, readWeightData } from "../../inputs/field-data/fish";
import { fitSample, type Sample, sampleNotes } from "../../inputs/field-data/sample";
import { cellAddress } from "../../report/address";
import { fitArguments, type FitArguments, isMale } from "./fish-columns";
import { columnName, type Columns, distinctValues, type FishTable, type Role, ROLES } from "./fish-table";
import type { OwnCode } from "./own-codes";

/** A fit, or why there is none. */
export interface Outcome<T> {
  points: Points;
  fit?: T;
  failure?: string;
  warnings: string[];
  notes: string[];
}

/** The fits of one lake, or of all the fish together, which have no name. */
export interface LakeFits {
  name?: string | number;
  growth: Outcome<GrowthFit>;
  weight?: Outcome<PowerFit>;
  maturity?: Outcome<MaturityFit>;
  /** Each fish's age, for the catch curve. */
  catches: Sample;
}

export interface FishFits {
  table: FishTable;
  args: FitArguments;
  pooled: LakeFits;
  /** One for each lake; or, without a column of lakes, only the pooled fits. */
  lakes: LakeFits[];
  /** Reasons to doubt the table as a whole. */
  warnings: string[];
}

/** Positions are those of the sheet. There are neither fits nor problems while a code awaits its meaning. */
export type FishCheck = { fits: FishFits; problems: [] } | { fits?: undefined; problems: InputError[] };

const ARGUMENT_ROLES: Record<string, Role> = {
  ages: "age",
  lengths: "length",
  weights: "weight",
  mature: "mature",
  groups: "lake",
};
/** With more than this share unaged, the aged fish may be a subsample. */
const MOST_UNAGED = 0.2;
const MOST_LAKES = 1000;
const SUMMARY_ROW = /^\s*(total|sum|mean|average|median)s?:?\s*$/i;

function outcomeOf<T extends Fit>(sample: Sample, fitter: (points: Points) => T): Outcome<T> {
  const result = fitSample(sample, fitter);
  const fit = result instanceof Error ? undefined : result;
  return {
    points: sample.points,
    fit,
    failure: result instanceof Error ? result.message : undefined,
    warnings: [...sample.warnings, ...(fit?.warnings ?? [])],
    notes: [...(fit?.notes ?? []), ...sampleNotes(sample)],
  };
}

export function catchCurveOf({ catches }: LakeFits, options: CatchCurveOptions): Outcome<CatchCurveFit> {
  return outcomeOf(catches, (points) => fitCatchCurve(points, options));
}

function readSamples({ ages, ageClasses, lengths, weights, mature }: FitArguments, groups?: unknown) {
  return {
    growth: readGrowthData(ages.cells, lengths.cells, groups),
    weight: weights && readWeightData(lengths.cells, weights.cells, groups),
    maturity: mature && readMaturityData(lengths.cells, mature.cells, groups),
    catches: readCatchData(ageClasses.cells, undefined, groups),
  };
}

function fitSamples({ growth, weight, maturity, catches }: ReturnType<typeof readSamples>): LakeFits[] {
  const byGroup = (samples: Sample[] = []) => new Map(samples.map((sample) => [sample.group, sample]));
  const [weights, maturities, ages] = [weight, maturity, catches].map(byGroup);
  return growth
    .filter(({ problem }) => !problem)
    .map((sample) => {
      const fitted = <T extends Fit>(samples: typeof weights, fitter: (points: Points) => T) =>
        samples.has(sample.group) ? outcomeOf(samples.get(sample.group)!, fitter) : undefined;
      return {
        name: sample.group,
        growth: outcomeOf(sample, fitGrowth),
        weight: fitted(weights, fitWeight),
        maturity: fitted(maturities, fitMaturity),
        catches: ages.get(sample.group)!,
      };
    });
}

/** Restates a reader's message, which speaks of a function's arguments, in terms of the sheet. */
function onSheet(error: InputError, table: FishTable, columns: Columns): InputError {
  const [start, argument] = /^(?:Row [\d,]+ of )?(\w+)/.exec(error.message) ?? [""];
  const column = argument && columns[ARGUMENT_ROLES[argument]];
  if (typeof column !== "number" || !error.position) return new InputError(error.message);
  const position = { row: table.area.row + error.position.row, column: table.area.column + column };
  const subject = start === argument ? "The maturity column" : `Cell ${cellAddress(position)}`;
  return new InputError(subject + error.message.slice(start.length), position);
}

function checkChoices(table: FishTable, columns: Columns): string | undefined {
  const missing = (["age", "length"] as const).find((role) => columns[role] === undefined);
  if (missing) return `Choose the column that holds each fish's ${missing}.`;
  const chosen = ROLES.flatMap((role) => columns[role] ?? []);
  const repeated = chosen.find((column, index) => chosen.indexOf(column) < index);
  if (repeated !== undefined) return `"${columnName(table, repeated)}" is chosen twice.`;
  const empty = chosen.find((column) => distinctValues(table, column).length === 0);
  if (empty !== undefined) return `"${columnName(table, empty)}" is empty. Choose another column, or none.`;
  const lakes = columns.lake === undefined ? 0 : distinctValues(table, columns.lake).length;
  if (lakes <= MOST_LAKES) return undefined;
  return `The lake column has ${formatCount(lakes)} different names, and the pane fits up to ${formatCount(MOST_LAKES)}. Check the column, or give the FIT functions a groups argument.`;
}

function tableWarnings(
  table: FishTable,
  columns: Columns,
  { growth }: ReturnType<typeof readSamples>,
  pooled: Sample,
) {
  const headed = (pattern: RegExp) => table.headings.findIndex((heading) => pattern.test(heading));
  const species = headed(/^(species|spp|sp)\b/i);
  const counts = headed(/^(n|count|number|number of fish|freq|frequency|catch)$/i);
  const unaged = pooled.leftOut.get("with no age") ?? 0;
  const homeless = growth.at(-1)?.leftOut.get("with no group");
  return [
    species >= 0 &&
      species !== columns.lake &&
      distinctValues(table, species).length > 1 &&
      `"${columnName(table, species)}" names more than one species, and all are fitted together. Sort by that column, and select the rows of one species.`,
    counts >= 0 &&
      `Each row counts as one fish, whatever "${columnName(table, counts)}" says. If rows stand for several fish, do not use the catch curve.`,
    unaged > MOST_UNAGED * (unaged + pooled.rows.length) &&
      `${formatCount(unaged)} measured fish have no age. If a set number from each length class was aged, the catch curve is wrong: type an exploitation instead.`,
    columns.sex !== undefined &&
      columns.mature !== undefined &&
      !table.rows.some((row) => isMale(row[columns.sex!])) &&
      'No sex starts with "M", so maturity is fitted to all the fish.',
    table.rows.some((row) => row.some((cell) => typeof cell === "string" && SUMMARY_ROW.test(cell))) &&
      "A row of totals or means seems to be among the fish, and would count as one. Select only the fish.",
    homeless && `${formatCount(homeless)} fish name no lake, and count toward none.`,
  ].filter((warning) => typeof warning === "string");
}

/** Reads and fits the fish. A cell that cannot be read stops everything, so that no fit quietly goes missing. */
export function checkFish(table: FishTable, columns: Columns, codes: OwnCode[] = []): FishCheck {
  const unchosen = checkChoices(table, columns);
  if (unchosen) return { problems: [new InputError(unchosen)] };
  if (codes.some(({ meaning }) => !meaning)) return { problems: [] };
  const args = fitArguments(table, columns, codes);
  try {
    const together = readSamples(args);
    const faults = Object.values(together).flatMap((samples) => samples?.[0].problem ?? []);
    const distinct = [...new Map(faults.map((fault) => [fault.message, fault])).values()];
    if (faults.length > 0) return { problems: distinct.map((fault) => onSheet(fault, table, columns)) };
    const apart = args.groups ? readSamples(args, args.groups.cells) : together;
    const [pooled] = fitSamples(together);
    const lakes = args.groups ? fitSamples(apart) : [pooled];
    const warnings = tableWarnings(table, columns, apart, together.growth[0]);
    return { fits: { table, args, pooled, lakes, warnings }, problems: [] };
  } catch (error) {
    if (error instanceof InputError) return { problems: [onSheet(error, table, columns)] };
    throw error;
  }
}
