import { capitalise, formatCount, formatNumber } from "../../engine/format";
import type { Bands, Outlook } from "../../engine/projection/outlook";
import type { Recruitment } from "../../engine/projection/recruitment";
import type { Regime } from "../../engine/projection/schedule";
import { yearMetricUnit } from "../../engine/projection/year-metrics";
import { describeRate, describeRegulation } from "../../engine/regulation/describe";
import { displayName, type System } from "../../engine/stock/system";
import { settleValues } from "../../engine/uncertainty/draw";
import type { Chart, Series } from "../../report/chart";
import type { Sheet } from "../../report/sheet";
import { SheetBuilder } from "../../report/sheet-builder";
import { orGap } from "./labels";
import { outlookSummary } from "./outlook-summary";

export function describeRegime(system: System, { regulation, rate }: Regime): string {
  const rule = describeRegulation(regulation, system.units.length);
  return rate ? `${rule} at ${describeRate(rate)}` : rule;
}

function describeRecruitment({ system }: Outlook, pattern: Recruitment): string {
  if (pattern.kind === "expected") return `random ${pattern.sd ?? settleValues(system)["recruitment sd"]}`;
  if (pattern.kind === "drawn") return `${pattern.family}(${pattern.values.join(", ")})`;
  return pattern.kind === "strong at random"
    ? `strong ${pattern.times}x chance ${pattern.chance}`
    : pattern.kind;
}

/** The median and the 5 to 95% band through the change, beside the median without it. */
export function bandsChart({ system, question: { metric }, years, changed, unchanged }: Outlook): Chart {
  const line = (name: string, values: number[], mark: Series["mark"], colour: number): Series => ({
    name,
    x: years,
    y: values.map(orGap),
    mark,
    colour,
  });
  return {
    kind: "scatter",
    title: `${capitalise(metric)} before and after the change`,
    xAxis: { title: "Year (1 is the first after the change)", min: years[0] - 1, max: years.at(-1) },
    yAxis: { title: `${capitalise(metric)} (${yearMetricUnit(system, metric)})`, min: 0 },
    series: [
      line("median without the change", unchanged.median, "line", 1),
      line("median", changed.median, "line", 0),
      line("5%", changed.low, "dashed", 0),
      line("95%", changed.high, "dashed", 0),
    ],
  };
}

export function powerChart({ question, power }: Outlook): Chart {
  const x = power.map((_, index) => index + 1);
  return {
    kind: "scatter",
    title: `Chance of having seen the change in ${question.metric}`,
    xAxis: { title: "Years of monitoring after the change", min: 0, max: power.length },
    yAxis: { title: "Power (%)", min: 0, max: 100 },
    series: [
      { name: "power", x, y: power.map((chance) => 100 * chance), mark: "line and points" },
      { name: "power wanted", x, y: x.map(() => 100 * question.power), mark: "dashed", colour: 6 },
    ],
  };
}

/** The answer, both charts, their numbers and the inputs, as values. */
export function outlookSheet(outlook: Outlook, name = "Projection"): Sheet {
  const { system, question, years, changed, unchanged, power } = outlook;
  const sheet = new SheetBuilder(name, [24, ...Array<number>(7).fill(12)]);
  sheet.title(system.name ? `${system.name}: a change of regulation` : "A change of regulation");
  sheet.paragraph(
    `From ${describeRegime(system, question.before)} to ${describeRegime(system, question.after)}.`,
  );
  sheet.paragraph(outlookSummary(outlook), "answer");
  sheet.paragraph(
    `These are values, not formulas. Bands hold the middle 90% of ${formatCount(question.replicates)} runs that differ only in recruitment. Power is the share of runs in which the surveys' mean after the change, over their mean before it, moves further toward the lasting effect than in all but ${formatNumber(50 * question.significance)}% of runs without the change.`,
    "note",
  );

  // The charts stand above the table that they draw, so its place is filled in once it is written.
  const column = (index: number, skipped = 0) => ({
    row: skipped,
    column: index,
    rows: years.length - skipped,
    columns: 1,
  });
  const [bands, chances] = [bandsChart(outlook), powerChart(outlook)];
  const bandSeries = bands.series.map((each, index) => ({
    ...each,
    x: column(0),
    y: column([5, 2, 1, 3][index]),
  }));
  const powerSeries = [
    { ...chances.series[0], x: column(0, question.yearsBefore), y: column(7, question.yearsBefore) },
  ];
  sheet.linkedChart({ ...bands, series: bandSeries });
  sheet.linkedChart({ ...chances, series: powerSeries });

  sheet.heading(`${bands.yAxis.title}, by year`);
  const inYear = ({ low, median, high }: Bands, index: number) => [low[index], median[index], high[index]];
  const percentiles = ["5%", "median", "95%"];
  const table = sheet.table(
    ["year", ...percentiles, ...percentiles.map((each) => `${each} without the change`), "power (%)"],
    years.map((year, index) => [
      ...[year, ...inYear(changed, index), ...inYear(unchanged, index)],
      year > 0 ? 100 * power[year - 1] : null,
    ]),
    [...Array<undefined>(7), "0"],
  );
  for (const { x, y } of [...bandSeries, ...powerSeries]) for (const area of [x, y]) area.row += table.row;

  sheet.heading("Inputs");
  const inputs = Object.entries({
    "recruitment pattern": describeRecruitment(outlook, question.recruitment),
    "survey CV": question.observationCv,
    "significance level": question.significance,
    "power wanted": question.power,
    replicates: question.replicates,
    seed: question.seed,
    model: system.model,
    growth: system.growth.join(", "),
    "length unit": system.units.length,
    "weight unit": system.units.weight,
    ...settleValues(system, { regulation: question.before.regulation }),
  });
  sheet.table(
    undefined,
    inputs.flatMap(([label, value]) =>
      value === undefined ? [] : [[displayName(label), { value, format: "General", align: "left" as const }]],
    ),
  );
  return sheet.build();
}
