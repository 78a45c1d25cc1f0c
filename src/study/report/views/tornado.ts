import { capitalise, listWords } from "../../../engine/format";
import { type TornadoBar, tornadoBars } from "../../../engine/sensitivity/tornado";
import { weighScores } from "../../../engine/sensitivity/what-if";
import type { Study } from "../../read/read-study";
import type { Sensitivity } from "../../run/sensitivity/test-sensitivity";
import { spoken } from "../sentences";
import type { ResultView } from "./view";

export function tornadoView(
  { labels }: Study,
  { sweeps, baseline }: Sensitivity,
  weights: readonly number[],
  regulation: number,
): ResultView & { bars: TornadoBar[]; base: number } {
  const bars = tornadoBars(sweeps, weights, regulation);
  const base = weighScores(baseline, weights)[regulation];
  const x = bars.map(({ sweep, low, high }) =>
    sweep.axis === "state" ? `${sweep.factor.title} (${low.label} to ${high.label})` : sweep.factor.title,
  );
  const usual = bars.find(({ sweep }) => sweep.axis !== "state");
  const series = (["low", "high"] as const).map((end) => ({
    name: capitalise(usual?.[end].label ?? end),
    x,
    y: bars.map((bar) => bar[end].utility - base),
  }));
  const decisive = bars
    .filter(({ low, high }) => !low.best.includes(regulation) || !high.best.includes(regulation))
    .map(({ sweep }) => sweep.factor.title);
  const widest =
    bars[0]?.swing > 0
      ? `The utility of ${spoken(labels[regulation])} depends most on ${bars[0].sweep.factor.title}.`
      : `No input moves the utility of ${spoken(labels[regulation])}.`;
  return {
    bars,
    base,
    chart: {
      // Stacking puts a factor's two ends on one line, but would add them together if they lay on the same side.
      kind: bars.every(({ low, high }) => (low.utility - base) * (high.utility - base) <= 0)
        ? "stacked bar"
        : "bar",
      title: `What moves the utility of ${spoken(labels[regulation])}`,
      xAxis: { title: "Input" },
      yAxis: { title: "Change in expected utility (points)" },
      series,
    },
    sentence: `${widest} ${decisive.length > 0 ? `Another regulation is better at one end of the range of ${listWords(decisive)}.` : "It stays the best at both ends of every input's range."}`,
  };
}
