import { type Bounds, describeBounds, isWithin } from "../bounds";
import { InputError } from "../errors";
import { checkLimit } from "../limits";
import { checkSupported } from "../models/models";
import { mean, quantiles } from "../numerics/statistics";
import type { Steps } from "../steps";
import type { System } from "../stock/system";
import { DISTRIBUTIONS } from "../uncertainty/distributions";
import { LARGEST_SEED, streamKey, streamOf, uniformDraw } from "../uncertainty/random";
import { Projection, recruitmentLuck, type State } from "./projection";
import { deviate, isRandom, type Recruitment, STOCKS_OWN } from "./recruitment";
import type { Regime } from "./schedule";
import { counterpartOf, yearMetric, type YearMetricName } from "./year-metrics";

const OUTLOOK_DEFAULTS = {
  yearsBefore: 10,
  yearsAfter: 30,
  replicates: 1000,
  seed: 1,
  /** The coefficient of variation of each year's survey estimate. */
  observationCv: 0,
  /** The chance of a false alarm, shared between the two directions. */
  significance: 0.05,
  /** The chance of seeing the change that counts as enough. */
  power: 0.8,
};

export type OutlookSettings = typeof OUTLOOK_DEFAULTS;

const ALLOWED: Record<keyof OutlookSettings, [name: string, bounds: Bounds, whole?: true]> = {
  yearsBefore: ["Years before the change", { min: 1, max: 200 }, true],
  yearsAfter: ["Years after the change", { min: 1, max: 200 }, true],
  replicates: ["Replicates", { min: 100, max: 100_000 }, true],
  seed: ["The seed", { min: 1, max: LARGEST_SEED }, true],
  observationCv: ["The survey's CV", { min: 0, max: 5 }],
  significance: ["The significance level", { min: 0.001, max: 0.5 }],
  power: ["The power", { min: 0.5, below: 1 }],
};

/** A change of regulation or rate, and the metric by which it is watched. */
export interface OutlookQuestion extends Partial<OutlookSettings> {
  before: Regime;
  after: Regime;
  metric: YearMetricName;
  recruitment?: Recruitment;
}

/** The 5th, 50th and 95th percentiles over replicates, by year. NaN where no replicate has a value. */
export interface Bands {
  low: number[];
  median: number[];
  high: number[];
}

/** Plain data, in the user's units. */
export interface Outlook {
  system: System;
  question: Required<OutlookQuestion>;
  /** Year 1 is the first under the new regime. */
  years: number[];
  /** The true values, without observation error. */
  changed: Bands;
  unchanged: Bands;
  /** Where the metric settles under each regime, with recruitment at its mean. */
  settled: { before: number; after: number };
  /** The chance of having seen the change after 1, 2, ... years. */
  power: number[];
  /** From when the power stays at or above that asked for; absent if it is not reached. */
  yearsToDetect?: number;
}

const OBSERVATION_STREAM = streamOf("observation error");

function complete(question: OutlookQuestion): Required<OutlookQuestion> {
  const settings = { ...OUTLOOK_DEFAULTS };
  for (const key of Object.keys(ALLOWED) as (keyof OutlookSettings)[]) {
    const [name, bounds, whole] = ALLOWED[key];
    const value = (settings[key] = question[key] ?? settings[key]);
    if (isWithin(value, bounds) && (!whole || Number.isInteger(value))) continue;
    throw new InputError(
      `${name} is ${value}; it must be ${whole ? "a whole number, " : ""}${describeBounds(bounds)}.`,
    );
  }
  const { replicates, yearsBefore, yearsAfter } = settings;
  checkLimit(replicates * (yearsBefore + yearsAfter), 4e6, "simulated years", "Use fewer replicates.");
  return { ...question, ...settings, recruitment: question.recruitment ?? STOCKS_OWN };
}

function settledValue(system: System, regime: Regime, { metric, recruitment }: Required<OutlookQuestion>) {
  const steady = steadyForm(recruitment);
  const projection = new Projection(system, regime, steady);
  const schedule = projection.scheduleFor(regime);
  let state = projection.step(projection.start("equilibrium"), schedule, 0.5);
  const years = steady.kind === "expected" ? 0 : 10 * state.numbers.length;
  for (let year = 0; year < years; year++) state = projection.step(state, schedule, 0.5);
  return yearMetric(system, state, metric);
}

/** The same pattern with its mean in every year. */
function steadyForm(pattern: Recruitment): Recruitment {
  const boosted = (times: number, share: number): Recruitment => ({
    kind: "strong",
    times: 1 + (times - 1) * share,
    every: 1,
  });
  switch (pattern.kind) {
    case "expected":
      return { kind: "expected", sd: 0 };
    case "drawn":
      return { kind: "given", numbers: [DISTRIBUTIONS[pattern.family].mean(pattern.values)] };
    case "strong":
      return boosted(pattern.times, 1 / pattern.every);
    case "strong at random":
      return boosted(pattern.times, pattern.chance);
    default:
      return pattern;
  }
}

function* bandsOf(byYear: Float64Array[]): Steps<Bands> {
  const bands: Bands = { low: [], median: [], high: [] };
  for (const values of byYear) {
    const [low, median, high] = quantiles(values, [0.05, 0.5, 0.95]);
    bands.low.push(low);
    bands.median.push(median);
    bands.high.push(high);
    yield;
  }
  return bands;
}

/** For each length of monitoring, a contrast that rises with the ratio of the mean after to the mean before. */
function recordContrasts(observed: number[], yearsBefore: number, into: Float64Array[], replicate: number) {
  const before = mean(observed.slice(0, yearsBefore));
  into.forEach((contrasts, year) => {
    const after = mean(observed.slice(yearsBefore, yearsBefore + year + 1));
    contrasts[replicate] = after === before ? 0 : (after - before) / (after + before);
  });
}

/**
 * Bands through a change of regime under random recruitment, and the power of a before-and-after comparison.
 *
 * Each replicate runs on from one past both with and without the change. The runs without it give the
 * distribution of the contrast when nothing was done, year classes' autocorrelation included. Power is the share
 * of the runs with it that pass that distribution's critical value in the direction of the lasting effect, so the
 * dip that follows a higher limit does not count as seeing a gain.
 */
export function* outlook(system: System, asked: OutlookQuestion): Steps<Outlook> {
  const question = complete(asked);
  const { metric, yearsBefore, yearsAfter, replicates, seed, observationCv } = question;
  const projection = new Projection(system, question.before, question.recruitment);
  checkSupported(system, counterpartOf(metric));
  if (!isRandom(question.recruitment, projection.stock.recruitmentSd)) {
    throw new InputError(
      'Recruitment does not vary at random, so every replicate would be the same. Add "recruitment sd" to the stock, or choose a random pattern such as "random 0.6".',
    );
  }
  const settled = {
    before: settledValue(system, question.before, question),
    after: settledValue(system, question.after, question),
  };
  const table = (years: number) => Array.from({ length: years }, () => new Float64Array(replicates));
  const [unchanged, changed] = [question.before, question.after].map((regime) => ({
    schedule: projection.scheduleFor(regime),
    values: table(yearsBefore + yearsAfter),
    contrasts: table(yearsAfter),
  }));
  const start = projection.start("equilibrium");
  // Every year class of the steady start must have died before monitoring begins.
  const leadIn = Math.ceil(Math.max(...projection.stock.sexes.map((sex) => sex.tmax - sex.recruitAge))) + 1;
  const errorSd = Math.sqrt(Math.log1p(observationCv ** 2));
  const errorKey = streamKey(seed, OBSERVATION_STREAM);

  for (let replicate = 0; replicate < replicates; replicate++) {
    const luck = recruitmentLuck(seed, replicate);
    let past: State = start;
    while (past.year < leadIn) past = projection.step(past, unchanged.schedule, luck(past.year));
    for (const { schedule, values, contrasts } of [unchanged, changed]) {
      let state = past;
      const observed = values.map((truth, year) => {
        const next = projection.step(
          state,
          year < yearsBefore ? unchanged.schedule : schedule,
          luck(state.year),
        );
        state = next;
        truth[replicate] = yearMetric(system, next, metric);
        return truth[replicate] * deviate(errorSd, uniformDraw(errorKey, replicate, year));
      });
      recordContrasts(observed, yearsBefore, contrasts, replicate);
    }
    yield;
  }

  const direction = directionOf(settled);
  const power: number[] = [];
  for (const [year, contrasts] of changed.contrasts.entries()) {
    const [critical] = quantiles(unchanged.contrasts[year], [
      0.5 + (direction * (1 - question.significance)) / 2,
    ]);
    power.push(contrasts.filter((contrast) => direction * (contrast - critical) > 1e-12).length / replicates);
    yield;
  }
  let lastShort = yearsAfter;
  while (power[lastShort - 1] >= question.power) lastShort--;
  return {
    system,
    question,
    years: changed.values.map((_, year) => year - yearsBefore + 1),
    changed: yield* bandsOf(changed.values),
    unchanged: yield* bandsOf(unchanged.values),
    settled,
    power,
    yearsToDetect: lastShort < yearsAfter ? lastShort + 1 : undefined,
  };
}

/** 1 for a lasting rise, -1 for a fall, and 0 if there is neither or the metric is undefined. */
export function directionOf({ before, after }: Outlook["settled"]): number {
  return Math.abs(after - before) > 1e-9 * Math.abs(before) ? Math.sign(after - before) : 0;
}
