import { capitalise, listWords } from "../../../engine/format";
import type { StandardisedRegression } from "../../../engine/sensitivity/regression";
import type { ResultView } from "./view";

export function regressionView({ predictors, responses, entangled }: StandardisedRegression): ResultView {
  const x = responses.map(({ metric }) => metric);
  const strongest = responses.slice(0, 3).flatMap(({ metric, coefficients }) => {
    const sizes = coefficients.map((value, index) =>
      entangled.includes(predictors[index]) ? 0 : Math.abs(value),
    );
    const index = sizes.indexOf(Math.max(...sizes));
    return sizes[index] > 0
      ? [`${metric} ${coefficients[index] > 0 ? "rises" : "falls"} most with ${predictors[index]}`]
      : [];
  });
  const sentences = [
    entangled.length > 0 &&
      `The coefficients of ${listWords(entangled)} cannot be read apart, because they move almost in step with other inputs.`,
    strongest.length > 0 &&
      `${entangled.length > 0 ? `Among the rest, ${listWords(strongest)}` : capitalise(listWords(strongest))}.`,
  ];
  const byPredictor = predictors.length > responses.length;
  const series = byPredictor
    ? responses.map(({ metric, coefficients }) => ({ name: metric, x: predictors, y: coefficients }))
    : predictors.map((name, index) => ({
        name,
        x,
        y: responses.map(({ coefficients }) => coefficients[index]),
      }));
  return {
    chart: {
      kind: "bar",
      title: "What drives each metric",
      xAxis: { title: byPredictor ? "Input" : "Metric" },
      yAxis: { title: "Standardised coefficient (SD per SD)" },
      series,
    },
    sentence: sentences.filter(Boolean).join(" "),
  };
}
