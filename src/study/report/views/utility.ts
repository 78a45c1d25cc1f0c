import type { Decision, Ranking } from "../../../engine/decision/decide";
import { normalised } from "../../../engine/decision/objectives";
import type { Chart } from "../../../report/chart";

/** Each objective's share of each regulation's expected utility. */
export function utilityChart(
  { objectives }: Decision,
  { name, weights }: Pick<Ranking, "name" | "weights">,
  labels: string[],
): Chart {
  const shares = normalised(weights);
  return {
    kind: "stacked bar",
    title: `Expected utility: ${name}`,
    xAxis: { title: "Regulation" },
    yAxis: { title: "Expected utility (points out of 100)", min: 0, max: 100 },
    series: objectives.flatMap(({ metric, meanScores }, index) =>
      shares[index] > 0
        ? [{ name: metric, x: labels, y: meanScores.map((score) => shares[index] * score) }]
        : [],
    ),
  };
}
