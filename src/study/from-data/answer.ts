import { greatest, mean } from "d3-array";
import { capitalise, formatNumber } from "../../engine/format";
import { supportedMetrics } from "../../engine/models/models";
import { DEFAULT_SPR_FLOOR } from "../../engine/region/regional-metrics";
import { describeRegulation } from "../../engine/regulation/describe";
import type { Rows } from "../../examples/stocks";
import { METRIC } from "../../functions/yield";
import { readRegulation } from "../../inputs/regulations";
import type { Systems } from "../../inputs/stock/read-systems";
import { type Area, areaAddress, sheetAddress } from "../../report/address";
import type { Axis, Chart } from "../../report/chart";
import type { Sheet } from "../../report/sheet";
import { numberFormat, SheetBuilder } from "../../report/sheet-builder";
import { metricAxis } from "../figures/labels";
import type { StudyPlaces } from "../study-sheet";

const SHOWN = ["yield", "SPR"] as const;

interface Measure {
  name: (typeof SHOWN)[number];
  axis: Axis;
  /** A row for each lake, and a column for each regulation. */
  byLake: number[][];
  means: number[];
}

/** Each regulation's yield and SPR, with every distribution at its mean. */
export interface Answer {
  stock: Systems;
  /** As they stand in the stock's table; none for a block. */
  names: (string | number)[];
  regulations: (string | number)[];
  measures: Measure[];
}

export function answerOf(rows: Rows, stock: Systems, regulations: (string | number)[]): Answer {
  const supported = supportedMetrics(stock.systems);
  const measures = SHOWN.filter((name) => supported.includes(name)).map((name): Measure => {
    const result = METRIC(rows, name, [regulations]);
    const byLake = (Array.isArray(result) ? result : [[result]]).map((row) =>
      row.map((cell) => {
        if (typeof cell === "number") return cell;
        throw cell;
      }),
    );
    const means = regulations.map((_, column) => mean(byLake, (row) => row[column])!);
    return { name, axis: metricAxis(stock.systems[0], name), byLake, means };
  });
  const names = stock.kind === "table" ? rows.slice(1).map(([name]) => name) : [];
  return { stock, names, regulations, measures };
}

export function describeAnswer({ stock, regulations, measures: [yields, spr] }: Answer): string {
  const nameOf = (index: number) =>
    describeRegulation(readRegulation(regulations[index], stock.lengths)!, stock.lengths.unit);
  const bestOf = (indices: number[]) => greatest(indices, (index) => yields.means[index]);
  const best = bestOf([...regulations.keys()])!;
  if (yields.means[best] === 0)
    return "None of these limits allows any harvest. Check them against the length unit.";
  const averaged = stock.kind === "table" ? "mean " : "";
  const opening = `Greatest ${averaged}yield of these: ${nameOf(best)}.`;
  if (!spr) return `${opening} Without maturity there is no SPR, so this says nothing of spawning.`;
  const kept = `${opening} Its ${averaged}SPR is ${formatNumber(spr.means[best], 3)}`;
  if (spr.means[best] >= DEFAULT_SPR_FLOOR) return `${kept}.`;
  const safe = bestOf([...regulations.keys()].filter((index) => spr.means[index] >= DEFAULT_SPR_FLOOR));
  const instead =
    safe === undefined ? "None of these reaches that." : `The best that reaches it: ${nameOf(safe)}.`;
  return `${kept}, under the common floor of ${DEFAULT_SPR_FLOOR}. ${instead}`;
}

function frameOf({ stock }: Answer, { name, axis }: Measure) {
  const subject = name === "yield" ? "yield from 1,000 recruits" : "spawning potential ratio";
  return {
    kind: "column" as const,
    title: stock.kind === "table" ? `Mean ${subject}` : capitalise(subject),
    xAxis: { title: `Regulation (${stock.lengths.unit})` },
    yAxis: axis,
  };
}

export function answerCharts(answer: Answer): Chart[] {
  return answer.measures.map((measure, colour) => ({
    ...frameOf(answer, measure),
    series: [{ name: measure.name, x: answer.regulations.map(String), y: measure.means, colour }],
  }));
}

/** The answer as live formulas on the study's cells, with their charts. */
export function answerSheet(name: string, answer: Answer, study: string, places: StudyPlaces): Sheet {
  const { stock, regulations, measures } = answer;
  const cellOf = (row: number, column: number) =>
    `=${sheetAddress(study, { row, column, rows: 1, columns: 1 })}`;
  const sheet = new SheetBuilder(name, [26, ...Array<number>(Math.max(4, regulations.length)).fill(13)]);
  const header = (first: string) => {
    const cells = regulations.map((value, index) => ({
      value,
      formula: cellOf(places.regulations.row, index),
      format: "General",
      align: "right" as const,
    }));
    sheet.table([first, ...cells], []);
  };
  const across = (row: number): Area => ({ row, column: 1, rows: 1, columns: regulations.length });
  const spill = ({ name, byLake }: Measure) =>
    sheet.spill(
      `=YPR.${name.toUpperCase()}(${sheetAddress(study, places.stock)}, ${sheetAddress(study, places.regulations)})`,
      byLake,
      { column: 1, format: numberFormat(byLake.flat()) },
    );

  sheet.title("Length limits for my fish");
  sheet.paragraph(
    `These follow the fish, and the stock and the first ${regulations.length} regulations on ${study}. Every distribution is at its mean: run the study to see how sure the answer is.`,
    "note",
  );
  const top = sheet.row;
  header(stock.kind === "table" ? "mean of the lakes" : "regulation");
  sheet.row += measures.length;
  measures.forEach((measure, colour) =>
    sheet.linkedChart({
      ...frameOf(answer, measure),
      series: [{ name: measure.name, x: across(top), y: across(top + 1 + colour), colour }],
    }),
  );
  measures.forEach((measure, index) => {
    const row = top + 1 + index;
    sheet.set({ row, column: 0 }, { value: measure.axis.title });
    if (stock.kind === "block") {
      sheet.row = row;
      return spill(measure);
    }
    sheet.heading(`${measure.axis.title}, lake by lake`);
    header("name");
    answer.names.forEach((name, lake) =>
      sheet.set(
        { row: sheet.row + lake, column: 0 },
        { value: name, formula: cellOf(places.stock.row + 1 + lake, 0), align: "left" },
      ),
    );
    const grid = spill(measure);
    measure.means.forEach((value, at) => {
      const formula = `=AVERAGE(${areaAddress({ ...grid, column: 1 + at, columns: 1 })})`;
      sheet.set({ row, column: 1 + at }, { value, formula, format: numberFormat(measure.means) });
    });
  });
  return sheet.build();
}
