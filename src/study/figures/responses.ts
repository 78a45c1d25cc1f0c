import { elasticities, Response } from "../../engine/analysis/elasticity";
import { capitalise } from "../../engine/format";
import type { MetricName } from "../../engine/models/metrics";
import { evenlySpaced } from "../../engine/numerics/search";
import type { Rate } from "../../engine/regulation/rate";
import type { Regulation } from "../../engine/regulation/regulation";
import { displayName, type System } from "../../engine/stock/system";
import type { Chart } from "../../report/chart";
import { metricAxis, orGap } from "./labels";

/** Exponents of length are left out: their elasticity depends on the length unit, and dwarfs the rest. */
function strongest(response: Response, count: number) {
  return elasticities(response)
    .filter(({ name, elasticity }) => Math.abs(elasticity) > 1e-9 && !response.isExponent(name))
    .sort((a, b) => Math.abs(b.elasticity) - Math.abs(a.elasticity))
    .slice(0, count);
}

/** The twelve parameters to which a metric answers most, strongest first. */
export function elasticityChart(
  system: System,
  metric: MetricName,
  regulation: Regulation,
  rate?: Rate,
): Chart {
  const rows = strongest(new Response(system, metric, regulation, rate), 12);
  return {
    kind: "bar",
    title: `Elasticity of ${metric}`,
    xAxis: { title: "Parameter" },
    yAxis: { title: `% change in ${metric} for each 1% rise in the parameter` },
    series: [
      { name: metric, x: rows.map(({ name }) => displayName(name)), y: rows.map((row) => row.elasticity) },
    ],
  };
}

export interface SweepOptions {
  /** Labels; the five with the strongest elasticity by default. */
  parameters?: string[];
  /** Multiples of each parameter's own value; from 0.5 to 1.5 by default. */
  factors?: [low: number, high: number];
}

/** A metric as each parameter in turn moves far from its own value. A value that the stock cannot take is a gap. */
export function sweepChart(
  system: System,
  metric: MetricName,
  regulation: Regulation,
  rate?: Rate,
  { parameters, factors = [0.5, 1.5] }: SweepOptions = {},
): Chart {
  const response = new Response(system, metric, regulation, rate);
  const names = parameters ?? strongest(response, 5).map(({ name }) => name);
  const multiples = evenlySpaced(...factors, 21);
  const x = multiples.map((factor) => 100 * factor);
  return {
    kind: "scatter",
    title: `${capitalise(metric)} as one parameter changes`,
    xAxis: { title: "Parameter (% of its own value)", min: x[0], max: x.at(-1) },
    yAxis: { ...metricAxis(system, metric), max: undefined },
    series: names
      .filter((name) => response.values[name] !== undefined)
      .map((name) => ({
        name: displayName(name),
        x,
        y: multiples.map((factor) => orGap(response.at(name, response.scaled(name, factor)))),
      })),
  };
}
