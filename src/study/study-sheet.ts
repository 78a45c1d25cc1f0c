import { unitLabel } from "../engine/models/metric-units";
import { type MetricName, METRICS } from "../engine/models/metrics";
import { supportedMetrics } from "../engine/models/models";
import { parameterUnit } from "../engine/stock/parameter-unit";
import { PARAMETERS } from "../engine/stock/parameters";
import { WORD_PARAMETERS } from "../engine/stock/word-parameters";
import type { Rows } from "../examples/stocks";
import type { StudyDefinition } from "../examples/studies";
import { METRIC } from "../functions/yield";
import { toRange } from "../inputs/cells";
import { headingOf } from "../inputs/stock/layout/headings";
import { inspectSystems, type Systems } from "../inputs/stock/read-systems";
import { type Area, areaAddress, cellAddress } from "../report/address";
import type { Sheet, SheetCell } from "../report/sheet";
import { type CellInput, SheetBuilder } from "../report/sheet-builder";
import { BLOCK_TITLES } from "./read/blocks";
import { FORMAT_VERSION, ORDINATION_HELP, SETTING_HELP, settingOf } from "./read/settings";

/** A cell for the user to change. */
export function inputCell(value: string | number): SheetCell {
  return { value: value === "" ? null : value, style: "input", format: "General", align: "left" };
}

const helpCell = (value: string): SheetCell => ({ value, style: "help" });

function isBlock(rows: Rows): boolean {
  return rows[0][0] === "parameter";
}

/** Writes a stock with its inputs marked, and a block's units and meanings beside them. Returns what a formula should select. */
export function writeStock(sheet: SheetBuilder, rows: Rows): Area {
  const [header, ...body] = rows;
  const top = sheet.row;
  const left = (value: string | number): SheetCell => ({ value, align: "left" });
  if (isBlock(rows)) {
    const units = inspectSystems(toRange(rows)).read?.systems[0].units ?? { length: "mm", weight: "g" };
    const described = body.map(([label, ...values]) => {
      const heading = headingOf(label);
      const unit = heading?.kind === "number" ? parameterUnit(heading.label, units) : "";
      const help =
        heading?.kind === "number"
          ? PARAMETERS[heading.label].help
          : heading?.kind === "word"
            ? WORD_PARAMETERS[heading.label].help
            : "";
      return [label, ...values.map(inputCell), unit || null, help ? helpCell(help) : null];
    });
    sheet.table([...header, "unit", "meaning"].map(left), described);
  } else {
    sheet.table(
      header.map(left),
      body.map((row) => row.map(inputCell)),
    );
  }
  return { row: top, column: 0, rows: rows.length, columns: header.length };
}

export function writeSettings(
  sheet: SheetBuilder,
  settings: Record<string, string | number>,
  editable = true,
): void {
  sheet.heading(BLOCK_TITLES.settings);
  const rows = Object.entries({ ...settings, "format version": FORMAT_VERSION }).map(
    ([name, value]): CellInput[] => {
      const known = settingOf(name);
      return [
        name,
        name === "format version" || !editable
          ? { value, align: "left", format: "General" }
          : inputCell(value),
        helpCell(known ? SETTING_HELP[known] : ORDINATION_HELP),
      ];
    },
  );
  sheet.table(undefined, rows);
}

const MOST_LIVE_LAKES = 200;

/** Formulas on the study's own cells, to show what the functions do and that they are live. */
function writeLiveResults(
  sheet: SheetBuilder,
  definition: StudyDefinition,
  { kind, systems }: Systems,
  stock: Area,
  regulations: Area,
): void {
  const [{ units, model }] = systems;
  const shown = ["yield", "roe", "harvest", "mean weight", "SPR", "legal density", "trophy number"];
  const names = supportedMetrics(systems).filter((name) => shown.includes(name));
  const [stockAt, regulationsAt] = [areaAddress(stock, true), areaAddress(regulations, true)];
  const formula = (name: string) =>
    name === "yield" || name === "SPR"
      ? `=YPR.${name.toUpperCase()}(${stockAt}, ${regulationsAt})`
      : `=YPR.METRIC(${stockAt}, "${name}", ${regulationsAt})`;
  const grid = (name: MetricName): CellInput[][] => {
    try {
      const result = METRIC(definition.systems, name, [definition.regulations]);
      return Array.isArray(result) ? result : [[result]];
    } catch (error) {
      return [[error as Error]];
    }
  };
  const titled = (name: (typeof names)[number]) => `${name} (${unitLabel(METRICS[name], units, model)})`;
  const header = (first: string) =>
    sheet.table(
      [
        first,
        ...definition.regulations.map((value, column): SheetCell => ({
          value,
          formula: `=${cellAddress({ row: regulations.row, column })}`,
          format: "General",
          align: "right",
        })),
      ],
      [],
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
    systems.forEach(({ name }, index) => sheet.set({ row: sheet.row + index, column: 0 }, { value: name }));
    sheet.spill(formula(names[0]), grid(names[0]), { column: 1 });
  }
}

/** Where a study sheet's inputs stand, for other sheets that refer to them. */
export interface StudyPlaces {
  stock: Area;
  regulations: Area;
}

/** Lays out a study for the user to read, edit and run. */
export function layOutStudy(
  name: string,
  definition: StudyDefinition,
): { sheet: Sheet; places: StudyPlaces } {
  const { systems, regulations, objectives, settings, source, differences = [] } = definition;
  const hasLongText = systems.some(([, value]) => String(value).length > 60);
  const valueWidth = hasLongText ? 50 : systems[0].length > 2 ? 19 : 27;
  const widths = isBlock(systems)
    ? [25, valueWidth, systems[0].length > 2 ? 19 : 14, 14, 15, 14, 14, 14]
    : [24, ...Array<number>(Math.max(systems[0].length - 1, regulations.length)).fill(15)];
  const sheet = new SheetBuilder(name, widths);
  sheet.title(definition.title);
  sheet.paragraph(definition.question);
  sheet.paragraph(
    "Change any yellow cell. The live formulas follow at once; press Run in the YPR pane for the full study.",
    "note",
  );

  sheet.heading(BLOCK_TITLES.systems);
  const stock = writeStock(sheet, systems);
  sheet.heading(BLOCK_TITLES.regulations);
  const listed = sheet.table(undefined, [regulations.map(inputCell)]);
  const { read } = inspectSystems(toRange(systems));
  if (read?.kind === "block") writeLiveResults(sheet, definition, read, stock, listed);

  sheet.heading(BLOCK_TITLES.objectives);
  sheet.table(
    objectives[0].map((value) => ({ value, align: "left" })),
    objectives.slice(1).map((row) => row.map(inputCell)),
  );
  writeSettings(sheet, settings);
  if (read?.kind === "table") writeLiveResults(sheet, definition, read, stock, listed);

  if (source) {
    sheet.heading("Source");
    sheet.paragraph(source);
  }
  if (differences.length > 0) sheet.heading("Where YPR differs from it");
  for (const difference of differences) sheet.paragraph(difference);
  return { sheet: sheet.build(), places: { stock, regulations: listed } };
}
