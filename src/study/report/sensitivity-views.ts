import { highest } from "../../engine/decision/decide";
import { capitalise, formatNumber, listWords } from "../../engine/format";
import type { Factor } from "../../engine/sensitivity/factors";
import type { InformationValue } from "../../engine/sensitivity/information";
import type { Ordination } from "../../engine/sensitivity/ordination";
import type { StandardisedRegression } from "../../engine/sensitivity/regression";
import { switchPoints } from "../../engine/sensitivity/switch-points";
import { type TornadoBar, tornadoBars } from "../../engine/sensitivity/tornado";
import { type Sweep, weighScores } from "../../engine/sensitivity/what-if";
import { parameterUnit } from "../../engine/stock/parameter-unit";
import { displayName, labelOf } from "../../engine/stock/system";
import type { Chart, Series } from "../../report/chart";
import type { Study } from "../read/read-study";
import type { Sensitivity } from "../run/sensitivity";
import { namesOf, points, spoken } from "./sentences";

/* Each view of the sensitivity work as a chart and a sentence. The sheets and the pane show the same ones. */

export interface View {
  chart: Chart;
  sentence: string;
}

const UTILITY_AXIS = { title: "Expected utility (points)" };

export function tornadoView(
  { labels }: Study,
  { sweeps, baseline }: Sensitivity,
  weights: readonly number[],
  regulation: number,
): View & { bars: TornadoBar[]; base: number } {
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

function axisOf({ experiment }: Study, { factor, axis }: Sweep): { title: string; at(x: number): string } {
  const label = labelOf(factor.name);
  const unit = label ? parameterUnit(label, experiment.systems[0].units) : "";
  if (axis === "percentile")
    return { title: `${factor.title} (percentile in each lake)`, at: (x) => `percentile ${Math.round(x)}` };
  if (axis === "percent change")
    return { title: `Change in ${factor.title} (%)`, at: (x) => `${x > 0 ? "+" : ""}${formatNumber(x, 2)}%` };
  return {
    title: unit && axis === "value" ? `${factor.title} (${unit})` : factor.title,
    at: (x) => formatNumber(x, 3),
  };
}

export function profileView(
  study: Study,
  sweep: Sweep,
  weights: readonly number[],
): View & { switches: boolean } {
  const { labels } = study;
  const { factor, profile } = sweep;
  const axis = axisOf(study, sweep);
  const utilities = profile.map(({ meanScores }) => weighScores(meanScores, weights));
  const x = profile.map((whatIf) => (sweep.axis === "state" ? whatIf.label : whatIf.x));
  const series = labels.map((name, regulation): Series => ({
    name,
    x,
    y: utilities.map((row) => row[regulation]),
  }));
  const chart = {
    title: `Expected utility along ${factor.title}`,
    xAxis: { title: axis.title },
    yAxis: UTILITY_AXIS,
    series,
  };
  if (sweep.axis === "state") {
    const bests = utilities.map((row) => namesOf(highest(row), labels, "or"));
    const sentence =
      new Set(bests).size === 1
        ? `${capitalise(bests[0])} is best whatever ${factor.title} is.`
        : `${capitalise(listWords(profile.map(({ label }, index) => `${bests[index]} is best when ${factor.title} is ${label}`)))}.`;
    return { chart: { ...chart, kind: "column" }, sentence, switches: new Set(bests).size > 1 };
  }

  const xs = profile.map((whatIf) => whatIf.x);
  const { first, switches } = switchPoints(xs, utilities);
  if (switches.length > 0)
    series.push({
      name: "switch point",
      x: switches.map((each) => each.x),
      y: switches.map((each) => each.utility),
      mark: "points",
    });
  const sentence =
    switches.length === 0
      ? `${capitalise(spoken(labels[first]))} is best across the range of ${factor.title} tried, ${axis.at(xs[0])} to ${axis.at(xs.at(-1)!)}.`
      : `${capitalise(spoken(labels[first]))} is best while ${sweep.axis === "percent change" ? "the change in " : ""}${factor.title} is below about ${axis.at(switches[0].x)}; ${switches.map((each, index) => `from ${index === 0 ? "there" : `about ${axis.at(each.x)}`}, ${spoken(labels[each.to])} is`).join("; ")}.`;
  return {
    chart: { ...chart, kind: "scatter", xAxis: { title: axis.title, ...roundedRange(xs[0], xs.at(-1)!) } },
    sentence,
    switches: switches.length > 0,
  };
}

/** Round ends for an axis, which a spreadsheet would otherwise start at 0. */
function roundedRange(low: number, high: number): { min: number; max: number } {
  const step = 10 ** Math.floor(Math.log10((high - low) / 1.5));
  const round = (steps: number) => Number((steps * step).toPrecision(12));
  return { min: round(Math.floor(low / step)), max: round(Math.ceil(high / step)) };
}

export function regressionView({ predictors, responses, entangled }: StandardisedRegression): View {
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

export function informationView(
  factors: readonly Factor[],
  { perfect, partial, noise }: InformationValue,
): View & { ranked: { factor: Factor; value: number; isReal: boolean }[] } {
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

export function axisTitle({ explained }: Ordination, axis: number): string {
  return `Axis ${axis + 1} (${Math.round(100 * explained[axis])}% of variation)`;
}

export function ordinationViews({ labels }: Study, ordination: Ordination): [map: View, meaning: View] {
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
