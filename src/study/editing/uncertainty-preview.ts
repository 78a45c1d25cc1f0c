import { formatNumber } from "../../engine/format";
import { evenlySpaced } from "../../engine/numerics/sequences";
import { DISTRIBUTIONS } from "../../engine/uncertainty/distributions";
import type { Chart } from "../../report/chart";
import { argumentsOf, type Uncertainty } from "./uncertainty";

const CURVE_POINTS = 80;

/** The shape of a distribution, its mean, and a sentence on where most of it lies. */
export function previewOf(
  uncertainty: Uncertainty,
  axisTitle: string,
): { chart: Chart; sentence: string; mean: number } {
  const values = argumentsOf(uncertainty);
  const distribution = DISTRIBUTIONS[uncertainty.family];
  const at = (probability: number) => distribution.quantile(values, probability);
  const mean = distribution.mean(values);
  const shown = (value: number) => formatNumber(value, 3);
  const sentence = `The mean is ${shown(mean)}, and 9 draws in 10 lie from ${shown(at(0.05))} to ${shown(at(0.95))}.`;
  const frame = { title: "Preview", xAxis: { title: axisTitle } };
  if (uncertainty.family === "discrete" || at(0.05) === at(0.95)) {
    const pairs = uncertainty.family === "discrete" ? values : [mean, 1];
    const x = pairs.filter((_, index) => index % 2 === 0).map(String);
    const y = pairs.filter((_, index) => index % 2 === 1).map((chance) => 100 * chance);
    const series = [{ name: "chance", x, y }];
    return {
      chart: { ...frame, kind: "column", yAxis: { title: "Chance (%)", min: 0 }, series },
      sentence,
      mean,
    };
  }
  // Density is probability over width. The steps crowd toward the tails, where equal ones would be too wide.
  const chances = evenlySpaced(0.02, 0.98, CURVE_POINTS).map((part) => (1 - Math.cos(Math.PI * part)) / 2);
  const edges = chances.map(at);
  const steps = edges
    .slice(1)
    .map((edge, index) => ({
      x: (edge + edges[index]) / 2,
      y: (chances[index + 1] - chances[index]) / (edge - edges[index]),
    }))
    .filter(({ y }) => Number.isFinite(y));
  const top = Math.max(...steps.map(({ y }) => y));
  const x = [edges[0], ...steps.map(({ x }) => x), edges.at(-1)!];
  const y = [0, ...steps.map(({ y }) => y / top), 0];
  const series = [
    { name: "", x, y },
    { name: "", x, y: y.map(() => 0), colour: 0 },
  ];
  const yAxis = { title: "Relative chance", min: 0, max: 1.1 };
  return { chart: { ...frame, kind: "scatter", yAxis, series }, sentence, mean };
}
