import type { Area } from "./address";
import type { Chart, LinkedChart } from "./chart";
import type { CellValue } from "./sheet";

/** A column of a chart's numbers, and the areas of the series that are to point at it. */
export interface DataColumn {
  header: string;
  values: CellValue[];
  areas: Area[];
}

/** Neighbouring series share a column of x values where they can. */
export function dataColumns(chart: Chart, linked: LinkedChart): DataColumn[] {
  const columns: DataColumn[] = [];
  let xColumn: DataColumn | undefined;
  chart.series.forEach(({ name, x, y }, index) => {
    if (xColumn?.values.length !== x.length || xColumn.values.some((value, row) => value !== x[row])) {
      xColumn = { header: chart.xAxis.title, values: x, areas: [] };
      columns.push(xColumn);
    }
    xColumn.areas.push(linked.series[index].x);
    columns.push({ header: name, values: y, areas: [linked.series[index].y] });
  });
  return columns;
}
