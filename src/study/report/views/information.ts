import type { Factor } from "../../../engine/sensitivity/factors";
import type { InformationValue } from "../../../engine/sensitivity/information";
import { points } from "../sentences";
import type { ResultView } from "./view";

export function informationView(
  factors: readonly Factor[],
  { perfect, partial, noise }: InformationValue,
): ResultView & { ranked: { factor: Factor; value: number; isReal: boolean }[] } {
  const ranked = factors
    .map((factor, index) => ({
      factor,
      value: partial[index],
      isReal: partial[index] > Math.max(noise, 1e-6),
    }))
    .sort((a, b) => b.value - a.value);
  const priorities = ranked.filter(({ isReal }) => isReal).slice(0, 3);
  const advice =
    priorities.length > 0
      ? `Measure ${priorities.map(({ factor, value }) => `${factor.title} (worth ${points(value)})`).join(", then ")}.`
      : "No single input is worth measuring by itself, since knowing it would not change the choice.";
  const x = ["everything", ...ranked.map(({ factor }) => factor.title)];
  return {
    ranked,
    chart: {
      kind: "bar",
      title: "What better information is worth",
      xAxis: { title: "Learning" },
      yAxis: { title: "Gain in expected utility (points)", min: 0 },
      series: [{ name: "value of information", x, y: [perfect, ...ranked.map(({ value }) => value)] }],
    },
    sentence:
      perfect > 0
        ? `Knowing everything before choosing would add ${points(perfect)} points of utility. ${advice}`
        : "More information would not change the choice: the same regulation was best in every replicate.",
  };
}
