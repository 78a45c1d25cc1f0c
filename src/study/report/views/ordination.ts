import { listWords } from "../../../engine/format";
import type { Ordination } from "../../../engine/sensitivity/ordination";
import { displayName } from "../../../engine/stock/system";
import type { Series } from "../../../report/chart";
import type { Study } from "../../read/read-study";
import type { ResultView } from "./view";

export function axisTitle({ explained }: Ordination, axis: number): string {
  return `Axis ${axis + 1} (${Math.round(100 * explained[axis])}% of variation)`;
}

export function ordinationViews(
  { labels }: Study,
  ordination: Ordination,
): [map: ResultView, meaning: ResultView] {
  const { points: lakes, scores, correlations } = ordination;
  const series = labels.map((name, regulation): Series => {
    const own = scores.filter((_, row) => lakes[row].regulation === regulation);
    return { name, x: own.map(([first]) => first), y: own.map(([, second]) => second), mark: "points" };
  });
  const names = correlations.map(({ name }) => displayName(name));
  const strongest = (axis: number) => {
    const ranked = correlations
      .map(({ values }, index) => ({ name: names[index], value: values[axis] }))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    return listWords(
      ranked.slice(0, 2).map(({ name, value }) => `${value > 0 ? "higher" : "lower"} ${name}`),
    );
  };
  return [
    {
      chart: {
        kind: "scatter",
        title: "Lakes with similar results lie close together",
        xAxis: { title: axisTitle(ordination, 0) },
        yAxis: { title: axisTitle(ordination, 1) },
        series,
      },
      sentence:
        "Each point is one lake under one regulation. Where the colours mix, the lake matters more than the regulation.",
    },
    {
      chart: {
        kind: "bar",
        title: "What the axes mean",
        xAxis: { title: "Metric or input" },
        yAxis: { title: "Correlation with the axis", min: -1, max: 1 },
        series: [0, 1].map((axis) => ({
          name: `Axis ${axis + 1}`,
          x: names,
          y: correlations.map(({ values }) => values[axis]),
        })),
      },
      sentence: `To the right lie ${strongest(0)}; towards the top, ${strongest(1)}.`,
    },
  ];
}
