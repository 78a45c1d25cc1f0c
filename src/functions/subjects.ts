import { InputError } from "../engine/errors";
import { metricUnit, outputFactor } from "../engine/models/metric-units";
import { type MetricName, type Metrics, METRICS, whyUndefined } from "../engine/models/metrics";
import type { Needs, Population } from "../engine/models/model";
import { MODELS, populationAtMeans } from "../engine/models/models";
import type { Rate, RateKind } from "../engine/regulation/rate";
import type { Candidate } from "../engine/regulation/regulation";
import { inSystem, regulationFor, type System } from "../engine/stock/system";
import { variesWithRegulation } from "../engine/uncertainty/draw";
import { type Range, toRange } from "../inputs/cells";
import { readRate, readRateKind } from "../inputs/rates";
import { readRegulation } from "../inputs/regulations";
import type { Curve } from "../inputs/stock/checks/completeness";
import { readSystems, type Systems } from "../inputs/stock/read-systems";
import { broadcast, mapGrid, undefinedBecause } from "./broadcast";
import type { ResultCell } from "./results";

/** One system with every distribution at its mean, as the single-stock functions see it. */
export class Subject {
  private settled?: Population;

  constructor(
    readonly system: System,
    /** Whether to keep the prepared population, which a large table cannot afford. */
    private readonly remembers = true,
  ) {}

  /** Names the system in any error. */
  attempt<T>(work: () => T): T {
    return inSystem(this.system, work);
  }

  evaluate(candidate: Candidate, rate: Rate | undefined, needs: Needs): Metrics {
    return this.attempt(() => {
      const { system } = this;
      const regulation = regulationFor(system, candidate);
      const population = this.settled ?? populationAtMeans(system, regulation);
      if (!this.settled && this.remembers && !variesWithRegulation(system)) this.settled = population;
      return population.evaluate(regulation, rate, needs);
    });
  }

  /** A metric in the user's units, or #N/A with the reason. */
  cell(metrics: Metrics, name: MetricName): ResultCell {
    const value = metrics[name]!;
    if (Number.isFinite(value)) return value * outputFactor(METRICS[name], this.system.units);
    return undefinedBecause(whyUndefined(name));
  }

  unit(name: MetricName): string {
    return metricUnit(this.system, name);
  }
}

export interface StockArgument extends Systems {
  subjects: Subject[];
}

const MOST_REMEMBERED = { stocks: 32, cells: 5_000, systems: 1_000 };
const remembered = new Map<string, StockArgument>();
let last: { range: Range; only?: Curve; stock: StockArgument } | undefined;

function isSame(argument: unknown, range: Range): boolean {
  const matches = (row: unknown, cells: Range[number]) =>
    Array.isArray(row) && row.length === cells.length && cells.every((cell, column) => cell === row[column]);
  return (
    Array.isArray(argument) &&
    argument.length === range.length &&
    range.every((cells, row) => matches(argument[row], cells))
  );
}

/** Reads a stock. A sheet often asks about the same one thousands of times, so the last few are remembered. */
export function readStock(argument: unknown, only?: Curve): StockArgument {
  if (last && last.only === only && isSame(argument, last.range)) return last.stock;
  const range = toRange(argument);
  const isSmall = range.length * range[0].length <= MOST_REMEMBERED.cells;
  const key = isSmall ? JSON.stringify([only, range]) : "";
  let stock = remembered.get(key);
  if (!stock) {
    const read = readSystems(range, only);
    const remembers = read.systems.length <= MOST_REMEMBERED.systems;
    stock = { ...read, subjects: read.systems.map((system) => new Subject(system, remembers)) };
    if (remembered.size >= MOST_REMEMBERED.stocks) remembered.delete(remembered.keys().next().value!);
    if (isSmall) remembered.set(key, stock);
  }
  if (isSmall) last = { range, only, stock };
  return stock;
}

/** The kind of rate that was asked for, or else the model's own. */
export function rateKindFor({ systems }: Systems, argument: unknown): RateKind {
  const asked = readRateKind(argument);
  const own = MODELS[systems[0].model].rateKind;
  if (!asked && systems.some(({ model }) => MODELS[model].rateKind !== own)) {
    throw new InputError(
      'The table mixes models whose rates are of different kinds. Give rateKind: "F", "cf" or "u".',
    );
  }
  return asked ?? own;
}

/** The `[regulation], [rate], [rateKind]` that most functions take. */
export type Fishing = [regulation: unknown, rate: unknown, rateKind: unknown];

/** No rate so high is meant. */
const HEAVIEST_LIKELY_F = 20;

/** A limit of a fraction of a millimetre, with no rate or an absurd one, is a rate in the regulation's place. */
function checkOrder(regulations: Candidate[][], rates: (Rate | undefined)[][]): void {
  const isTiny = (each: Candidate) =>
    each !== "current" && each.bands.length === 1 && each.bands[0].from > 0 && each.bands[0].from < 1;
  const isUnlikely = (rate?: Rate) => !rate || rate.value > HEAVIEST_LIKELY_F;
  if (regulations.some((row) => row.some(isTiny)) && rates.some((row) => row.some(isUnlikely))) {
    throw new InputError(
      "The regulation is under 1 mm. If that is the fishing rate, it belongs after the regulation.",
    );
  }
}

/** Calls `each` for every system, regulation and rate, broadcast together with the systems down a column. */
export function overCases<R>(
  stock: StockArgument,
  [regulation, rate, rateKind]: Fishing,
  each: (subject: Subject, regulation: Candidate, rate: Rate | undefined) => R,
): R[][] {
  let kind: RateKind | undefined = readRateKind(rateKind);
  const regulations = mapGrid(
    toRange(regulation),
    (cell) => readRegulation(cell, stock.lengths) ?? "current",
  );
  const rates = mapGrid(toRange(rate), (cell) =>
    cell === null ? undefined : readRate(cell, (kind ??= rateKindFor(stock, null))),
  );
  checkOrder(regulations, rates);
  return broadcast<[Subject, Candidate, Rate | undefined], R>(
    [
      ["the stock", stock.subjects.map((subject) => [subject])],
      ["regulation", regulations],
      ["rate", rates],
    ],
    each,
  );
}
