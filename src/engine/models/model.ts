import { InputError } from "../errors";
import type { Rate, RateKind } from "../regulation/rate";
import type { Regulation } from "../regulation/regulation";
import type { System, Values } from "../stock/system";
import { type MetricFormula, type MetricName, type Metrics, METRICS } from "./metrics";
import type { Total } from "./totals";

/** What an evaluation must work out for some metrics. The rest costs time, and is left out. */
export interface Needs {
  /** Those of the metrics that have one. */
  formulas: (readonly [MetricName, MetricFormula])[];
  biomass: boolean;
  eggs: boolean;
  roe: boolean;
  growthOverfishing: boolean;
  yieldForgone: boolean;
  /** False when only yield and SPR are wanted, as in most large grids and searches. */
  counts: boolean;
  /** The relative error allowed in quadrature. */
  tolerance: number;
}

export function needsOf(metrics: readonly MetricName[], precision: "full" | "Monte Carlo" = "full"): Needs {
  const wants = (name: MetricName) => metrics.includes(name);
  const formulas = metrics.flatMap((name) => {
    const { formula } = METRICS[name];
    return formula ? [[name, formula] as const] : [];
  });
  const uses = (total: Total) => formulas.some(([, { sum, over }]) => sum[total] || over?.[total]);
  return {
    formulas,
    biomass: uses("biomass") || uses("trophyBiomass"),
    eggs: wants("SPR"),
    roe: uses("roe") || wants("value"),
    growthOverfishing: wants("growth overfishing"),
    yieldForgone: wants("yield forgone"),
    counts: metrics.length === 0 || metrics.some((name) => name !== "yield" && name !== "SPR"),
    tolerance: precision === "full" ? 1e-10 : 1e-6,
  };
}

/** One stock under one model, ready to be fished in different ways. */
export interface Population {
  /** Without a rate, the stock's own applies. */
  evaluate(regulation: Regulation, rate: Rate | undefined, needs: Needs): Metrics;
}

/** Regions, utilities and sensitivity know a population model only through this. */
export interface PopulationModel {
  /** The kind of a rate that does not say. */
  rateKind: RateKind;
  /** `noise` gives random numbers between 0 and 1 to a model with chance events of its own; without it there are none. */
  prepare(system: System, values: Values, noise?: (event: number) => number): Population;
}

export function requireRate(rate: Rate | undefined): Rate {
  if (rate) return rate;
  throw new InputError(
    "No fishing rate is given: F, cf, u and Z are all blank or missing. Give a rate, or add one of them to the stock.",
  );
}

/** The least that gives a yield. */
export function yieldNeeds({ tolerance }: Needs, eggs = false): Needs {
  return {
    formulas: [],
    biomass: false,
    eggs,
    roe: false,
    growthOverfishing: false,
    yieldForgone: false,
    counts: false,
    tolerance,
  };
}
