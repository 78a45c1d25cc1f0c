import { metricTitle } from "../../engine/models/metric-units";
import type { MetricName } from "../../engine/models/metrics";
import { supportedMetrics } from "../../engine/models/models";
import type { StudyDefinition } from "../../examples/studies";
import { METRIC } from "../../functions/yield";
import type { Systems } from "../../inputs/stock/read-systems";
import { type Area, areaAddress, cellAddress } from "../../report/address";
import type { SheetBuilder } from "../../report/sheet-builder";
import type { CellInput } from "../../report/sheet-cell";
import { metricCall, writeLakeNames, writeRegulationHeader } from "./formulas";

const MOST_LIVE_LAKES = 200;

/** Formulas on the study's own cells, to show what the functions do and that they are live. */
export function writeLiveResults(
  sheet: SheetBuilder,
  definition: StudyDefinition,
  { kind, systems }: Systems,
  stock: Area,
  regulations: Area,
): void {
  const shown = ["yield", "roe", "harvest", "mean weight", "SPR", "legal density", "trophy number"];
  const names = supportedMetrics(systems).filter((name) => shown.includes(name));
  const [stockAt, regulationsAt] = [areaAddress(stock, true), areaAddress(regulations, true)];
  const formula = (name: MetricName) => `=${metricCall(name, stockAt, regulationsAt)}`;
  const grid = (name: MetricName): CellInput[][] => {
    try {
      const result = METRIC(definition.systems, name, [definition.regulations]);
      return Array.isArray(result) ? result : [[result]];
    } catch (error) {
      return [[error as Error]];
    }
  };
  const titled = (name: MetricName) => metricTitle(systems[0], name);
  const header = (first: string) =>
    writeRegulationHeader(sheet, first, definition.regulations, (column) =>
      cellAddress({ row: regulations.row, column }),
    );

  if (kind === "block") {
    sheet.heading("Live formulas: one lake, with every distribution at its mean");
    header("regulation");
    for (const name of names) {
      sheet.set({ row: sheet.row, column: 0 }, { value: titled(name) });
      sheet.spill(formula(name), grid(name), { column: 1 });
    }
  } else if (systems.length <= MOST_LIVE_LAKES) {
    sheet.heading(`Live formula: ${titled(names[0])} of each lake`);
    header("name");
    writeLakeNames(
      sheet,
      systems.map(({ name }) => name),
      stockAt,
      cellAddress(regulations, true),
    );
    sheet.spill(formula(names[0]), grid(names[0]), { column: 1 });
  }
}
