import { Life } from "../../engine/analysis/life";
import { InputError } from "../../engine/errors";
import { capitalise, formatNumber } from "../../engine/format";
import { outlook, type OutlookQuestion } from "../../engine/projection/outlook";
import { Projection } from "../../engine/projection/projection";
import { isRandom } from "../../engine/projection/recruitment";
import {
  type Regime,
  yearMetric,
  type YearMetricName,
  yearMetricUnit,
} from "../../engine/projection/schedule";
import { describeRegulation, NO_LIMIT } from "../../engine/regulation/regulation";
import type { Steps } from "../../engine/steps";
import { regulationFor, type System } from "../../engine/stock/system";
import { settleValues } from "../../engine/uncertainty/draw";
import { describeRate } from "../../functions/cases";
import { readCount, readNumber } from "../../inputs/numbers";
import { readRecruitment } from "../../inputs/projection";
import { readRegulation } from "../../inputs/regulations";
import type { Chart } from "../../report/chart";
import type { Sheet } from "../../report/sheet";
import { SheetBuilder } from "../../report/sheet-builder";
import { regulationEntry } from "../editing/expression-text";
import { bandsChart, outlookSheet, outlookSummary, powerChart } from "../figures";
import { orGap } from "../figures/labels";
import { ownExploitation } from "./explorer";

interface Pattern {
  name: string;
  /** Each field's label and starting text. */
  fields: [label: string, start: string][];
  /** In the words that YPR.PROJECT takes. */
  written(values: string[]): string;
}

export const PATTERNS = {
  random: {
    name: "Varies at random",
    fields: [["SD of log recruitment", "0.6"]],
    written: ([sd]) => `random ${sd}`,
  },
  "strong at random": {
    name: "Strong year classes, at random",
    fields: [
      ["Times the usual", "3"],
      ["Chance in a year (0 to 1)", "0.25"],
    ],
    written: ([times, chance]) => `strong ${times}x chance ${chance}`,
  },
  strong: {
    name: "Strong year classes, in a cycle",
    fields: [
      ["Times the usual", "3"],
      ["Years apart", "4"],
    ],
    written: ([times, every]) => `strong ${times}x every ${every}`,
  },
  uniform: {
    name: "Anywhere in a range",
    fields: [
      ["Fewest recruits", "500"],
      ["Most recruits", "1500"],
    ],
    written: ([low, high]) => `uniform(${low}; ${high})`,
  },
  steady: { name: "Steady", fields: [], written: () => "random 0" },
} satisfies Record<string, Pattern>;

export type PatternName = keyof typeof PATTERNS;

/** What the user has typed. Exploitation and the survey's CV are percentages. */
export interface ForecastForm {
  before: string;
  after: string;
  exploitationBefore: string;
  exploitationAfter: string;
  yearsBefore: string;
  yearsAfter: string;
  metric: YearMetricName;
  pattern: PatternName;
  patternValues: string[];
  surveyCv: string;
  replicates: string;
  seed: string;
}

export function startingPatternValues(system: System, pattern: PatternName): string[] {
  const { "recruitment sd": sd, recruits } = settleValues(system);
  if (pattern === "random" && sd) return [String(sd)];
  if (pattern === "uniform" && recruits) return [0.5, 1.5].map((factor) => String(factor * recruits));
  return (PATTERNS[pattern] as Pattern).fields.map(([, start]) => start);
}

export function startingForecast(system: System): ForecastForm {
  return {
    before: system.regulation ? String(regulationEntry(system.regulation, system.units.length)) : "",
    after: "",
    exploitationBefore: "",
    exploitationAfter: "",
    yearsBefore: "10",
    yearsAfter: "20",
    metric: "yield",
    pattern: "random",
    patternValues: startingPatternValues(system, "random"),
    surveyCv: "20",
    replicates: "1000",
    seed: "1",
  };
}

/** The exploitation that applies while its field is blank, as a percentage. Throws for a stock that cannot be projected. */
export function usualExploitation(system: System): string | undefined {
  const own = ownExploitation(system, new Life(system, system.regulation ?? NO_LIMIT, "A projection").stock);
  return own === undefined ? undefined : formatNumber(100 * own, 3);
}

function readPercent(text: string, name: string, below: number): number | undefined {
  const value = readNumber(text.replace(/%\s*$/, ""), name);
  if (value === undefined) return undefined;
  if (value < 0 || value >= below)
    throw new InputError(`${name} is ${value}%; it must be 0 or more, and below ${below}%.`);
  if (value > 0 && value < 1 && !text.includes("%"))
    throw new InputError(
      `${name} is a percentage: type ${formatNumber(100 * value)}, or ${value}% if you mean so little.`,
    );
  return value / 100;
}

function readQuestion(system: System, form: ForecastForm) {
  const regime = (when: "before" | "after", exploitation: string): Regime => {
    const candidate = readRegulation(form[when], { unit: system.units.length });
    if (!candidate)
      throw new InputError(`Give the regulation ${when} the change: a minimum length, a slot, or "none".`);
    const value = readPercent(exploitation, `Exploitation ${when} the change`, 100);
    return {
      regulation: regulationFor(system, candidate),
      rate: value === undefined ? undefined : { kind: "u", value },
    };
  };
  const years = (text: string, name: string) => {
    const count = readCount(text, name);
    if (!count || count > 200) throw new InputError(`${name} must be a whole number from 1 to 200.`);
    return count;
  };
  const pattern: Pattern = PATTERNS[form.pattern];
  const values = pattern.fields.map(([label], index) => {
    const value = readNumber(form.patternValues[index], label);
    if (value === undefined || value < 0) throw new InputError(`"${label}" must be a number, 0 or more.`);
    return String(value);
  });
  return {
    before: regime("before", form.exploitationBefore),
    after: regime("after", form.exploitationAfter.trim() || form.exploitationBefore),
    metric: form.metric,
    recruitment: readRecruitment([[pattern.written(values)]], [system]),
    yearsBefore: years(form.yearsBefore, "Years before the change"),
    yearsAfter: years(form.yearsAfter, "Years after the change"),
    observationCv: readPercent(form.surveyCv, "Survey error", 500),
    replicates: readCount(form.replicates, "Replicates"),
    seed: readCount(form.seed, "The seed"),
  } satisfies OutlookQuestion;
}

export interface Forecast {
  summary: string;
  /** With replicates, its last two series are the band's edges. */
  path: Chart;
  /** Absent when nothing is random. */
  power?: Chart;
  sheet(): Sheet;
}

/** Without chance there is one path with the change and one without. */
function certainForecast(
  system: System,
  question: ReturnType<typeof readQuestion>,
  pattern: string,
): Forecast {
  const { before, after, metric, yearsBefore, yearsAfter } = question;
  const projection = new Projection(system, before, question.recruitment);
  const x = Array.from({ length: yearsBefore + yearsAfter }, (_, index) => index - yearsBefore + 1);
  // A cycle of year classes runs for a lifetime first, so that its start is not taken for an effect of the change.
  const leadIn = Math.ceil(Math.max(...projection.stock.sexes.map(({ tmax }) => tmax)));
  const [unchanged, changed] = [before, after].map((regime) => {
    let state = projection.start("equilibrium");
    const step = (each: Regime) => (state = projection.step(state, projection.scheduleFor(each), 0.5));
    while (state.year < leadIn) step(before);
    return x.map((year) => yearMetric(system, step(year > 0 ? regime : before), metric));
  });
  const unit = yearMetricUnit(system, metric);
  const inYear = (year: number) => {
    const [own, other] = [changed, unchanged].map((values) =>
      formatNumber(values[yearsBefore + year - 1], 3),
    );
    return `${own} against ${other} in year ${year}`;
  };
  const summary = `With the change and without it, ${metric} (${unit}) is ${[...new Set([1, yearsAfter])].map(inYear).join(", and ")}. Choose random recruitment to see how long monitoring would take to show that.`;
  const path: Chart = {
    kind: "scatter",
    title: `${capitalise(metric)} before and after the change`,
    xAxis: { title: "Year (1 is the first after the change)", min: x[0] - 1, max: yearsAfter },
    yAxis: { title: `${capitalise(metric)} (${unit})`, min: 0 },
    series: [
      { name: "with the change", x, y: changed.map(orGap) },
      { name: "without it", x, y: unchanged.map(orGap), mark: "dashed" },
    ],
  };
  const described = ({ regulation, rate }: Regime) =>
    describeRegulation(regulation, system.units.length) + (rate ? ` at ${describeRate(rate)}` : "");
  const sheet = () => {
    const builder = new SheetBuilder("Projection", [24, ...Array<number>(6).fill(14)]);
    builder.title(system.name ? `${system.name}: a change of regulation` : "A change of regulation");
    builder.paragraph(`From ${described(before)} to ${described(after)}. Recruitment: ${pattern}.`);
    builder.paragraph(summary, "answer");
    builder.paragraph("These are values, not formulas. YPR.PROJECT gives a live table.", "note");
    builder.chart(path);
    return builder.build();
  };
  return { summary, path, sheet };
}

/** A stock through a change of regulation. Throws what is wrong with the form. */
export function* forecast(system: System, form: ForecastForm): Steps<Forecast> {
  const question = readQuestion(system, form);
  if (!isRandom(question.recruitment, 0)) {
    const pattern = form.pattern === "strong" ? PATTERNS.strong.written(form.patternValues) : "steady";
    return certainForecast(system, question, pattern);
  }
  const result = yield* outlook(system, question);
  return {
    summary: outlookSummary(result),
    path: bandsChart(result),
    power: powerChart(result),
    sheet: () => outlookSheet(result),
  };
}
