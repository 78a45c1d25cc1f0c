import { groups } from "d3-array";
import { describeBounds } from "../../engine/bounds";
import { formatNumber, listWords } from "../../engine/format";
import { type Metric, METRICS } from "../../engine/models/metrics";
import { REGIONAL_METRIC_NAMES, REGIONAL_METRICS } from "../../engine/region/regional-metrics";
import { ALTERNATIVES } from "../../engine/stock/alternatives";
import {
  EQUILIBRIUM_MODELS,
  type Label,
  modelsOf,
  PARAMETER_GROUPS,
  PARAMETERS,
} from "../../engine/stock/parameters";
import { WORD_PARAMETERS } from "../../engine/stock/word-parameters";
import { type Area, areaAddress, columnLetters } from "../../report/address";
import { FUNCTION_ENTRIES, type FunctionEntry } from "./entries";
import type { ExampleInput } from "./example-inputs";
import { workExample } from "./worked-example";

/** A part of a page. Its text may hold `code` and [links](#anchor), as in Markdown. */
export type Part =
  | { kind: "heading"; level: 1 | 2 | 3; text: string; anchor?: string }
  | { kind: "paragraph"; text: string }
  | { kind: "table"; header: string[]; rows: string[][] };

export const heading = (level: 1 | 2 | 3, text: string, anchor?: string): Part => ({
  kind: "heading",
  level,
  text,
  anchor,
});
export const paragraph = (text: string): Part => ({ kind: "paragraph", text });
const table = (header: string[], rows: string[][]): Part => ({ kind: "table", header, rows });
const code = (text: string) => `\`${text}\``;
const codes = (texts: readonly string[] = []) => texts.map(code).join(", ");
const shown = (cell: unknown) => (typeof cell === "number" ? formatNumber(cell) : String(cell ?? ""));

const MOST_RESULT_ROWS = 20;
const MOST_CELLS_IN_A_SENTENCE = 4;

function inputParts({ title, rows }: ExampleInput, area: Area): Part[] {
  const where = `${title}, in ${areaAddress(area)}`;
  if (area.rows * area.columns <= MOST_CELLS_IN_A_SENTENCE)
    return [paragraph(`${where}: ${rows.flat().join(", ")}.`)];
  return [
    paragraph(`${where}:`),
    table(
      ["Row", ...rows[0].map((_, column) => columnLetters(column))],
      rows.map((cells, row) => [String(area.row + row + 1), ...cells.map(shown)]),
    ),
  ];
}

/** `printed` maps each input that an earlier example has shown to that example's function. */
async function functionParts(entry: FunctionEntry, printed: Map<ExampleInput, string>): Promise<Part[]> {
  const { about, inputs, formula, result, headed } = await workExample(entry.id);
  const given = [...inputs].flatMap(([input, area]) => {
    const earlier = area.rows > MOST_CELLS_IN_A_SENTENCE && printed.get(input);
    if (earlier) return paragraph(`${input.title}, in ${areaAddress(area)}: as for ${link(earlier)}.`);
    printed.set(input, entry.id);
    return inputParts(input, area);
  });
  const cells = result.map((row) => row.map(shown));
  const body = cells.slice(headed ? 1 : 0);
  const cut = body.length > MOST_RESULT_ROWS ? ` ${body.length} rows, starting with` : "";
  return [
    heading(3, entry.id, entry.id.toLowerCase()),
    paragraph(code(entry.signature)),
    paragraph(entry.description),
    table(
      ["Argument", "Meaning"],
      entry.parameters.map(({ name, optional, description }) => [
        code(optional ? `[${name}]` : name),
        description,
      ]),
    ),
    paragraph(`Example: ${about}`),
    ...given,
    ...(cells.length === 1
      ? [paragraph(`${code(formula)} gives ${listWords(cells[0])}.`)]
      : [
          paragraph(`${code(formula)} gives${cut}:`),
          table(
            headed ? cells[0] : cells[0].map((_, column) => columnLetters(column)),
            body.slice(0, MOST_RESULT_ROWS),
          ),
        ]),
  ];
}

const link = (id: string) => `[${id}](#${id.toLowerCase()})`;

/** An index, then every function with its arguments and its example. */
export async function functionsPage(): Promise<Part[]> {
  const topics = groups(FUNCTION_ENTRIES, ({ topic }) => topic);
  const parts = [
    paragraph(
      "Arguments in brackets may be left out. A result of several cells spills down and to the right, so leave it room. " +
        "Bad input gives #VALUE! and a result that does not exist gives #N/A, each with a message that says why. " +
        "The task pane's function reference puts any of these examples on a sheet. Their numbers are for illustration.",
    ),
    table(
      ["Topic", "Functions"],
      topics.map(([topic, entries]) => [topic, entries.map(({ id }) => link(id)).join(", ")]),
    ),
  ];
  const printed = new Map<ExampleInput, string>();
  for (const [topic, entries] of topics) {
    parts.push(heading(2, topic));
    for (const entry of entries) parts.push(...(await functionParts(entry, printed)));
  }
  return parts;
}

const SEX_RULES = {
  copied: "A blank male cell takes the female value.",
  stock: "One value for both sexes.",
  female: "Females only.",
};

function modelsNote(models = EQUILIBRIUM_MODELS): string {
  if (!models.includes("dynamic")) return "";
  return models.length === 1 ? "Dynamic model only." : "Also in the dynamic model.";
}

const sentences = (...texts: (string | false | undefined)[]) => texts.filter(Boolean).join(" ");

function parameterRow(label: Label): string[] {
  const { help, unit, bounds, default: fallback, aliases, sex, needs } = PARAMETERS[label];
  const notes = sentences(
    needs && `Needs ${codes(needs)}.`,
    // The dynamic model has one sex.
    sex && modelsOf(label).includes("continuous") && SEX_RULES[sex],
    modelsNote(modelsOf(label)),
    aliases && `Also written ${codes(aliases)}.`,
  );
  return [
    code(label),
    help,
    unit,
    describeBounds(bounds).replace(/\b1(0{6,})\b/, (_, zeros: string) => `1e${zeros.length}`),
    shown(fallback),
    notes,
  ];
}

function metricTable(metrics: [string, Metric][]): Part {
  return table(
    ["Metric", "Meaning", "Unit", "Notes"],
    metrics.map(([name, { help, unit, needs, models, aliases }]) => [
      code(name),
      help,
      unit,
      sentences(
        needs && `Needs ${needs.map((any) => listWords(any.map(code), "or")).join(", and ")}.`,
        modelsNote(models),
        aliases && `Also written ${codes(aliases)}.`,
      ),
    ]),
  );
}

/** Every label that a stock may have, and every metric. */
export function parametersPage(): Part[] {
  const alternatives = Object.entries(ALTERNATIVES).map(([what, forms]) => [
    what,
    listWords(
      forms.map((form: readonly string[]) => form.map(code).join(" + ")),
      "or",
    ),
  ]);
  return [
    heading(2, "Parameters", "parameters"),
    paragraph(
      'A unit of "length" is the stock\'s `length unit`, and a "share" runs from 0 to 1. ' +
        "Labels and metrics belong to the continuous and annual models, unless their notes say otherwise.",
    ),
    heading(3, "Words"),
    table(
      ["Label", "Meaning", "Choices, default first", "Also written"],
      Object.entries(WORD_PARAMETERS).map(([label, { help, choices, aliases }]) => [
        code(label),
        help,
        codes(choices),
        codes(aliases),
      ]),
    ),
    ...Object.entries(PARAMETER_GROUPS).flatMap(([group, parameters]) => [
      heading(3, group),
      table(
        ["Label", "Meaning", "Unit", "Allowed", "Default", "Notes"],
        (Object.keys(parameters) as Label[]).map(parameterRow),
      ),
    ]),
    heading(3, "Alternatives"),
    table(["To state", "Give only one of"], alternatives),
    heading(2, "Metrics", "metrics"),
    paragraph('A unit of "weight" is kg, or lb for a stock whose `weight unit` is lb or oz.'),
    metricTable(Object.entries(METRICS)),
    heading(2, "Regional metrics", "regional-metrics"),
    paragraph(
      "In a study or `YPR.MULTISYSTEM`, each metric above stands for its mean over the systems in which it is defined, " +
        "except that `mean weight` is pooled over all the fish harvested. These exist only for a region:",
    ),
    metricTable(
      REGIONAL_METRIC_NAMES.filter((name) => !(name in METRICS)).map((name) => [
        name,
        REGIONAL_METRICS[name],
      ]),
    ),
  ];
}
