import { InputError } from "../../engine/errors";
import { MALE, type System } from "../../engine/stock/system";
import { settleValues } from "../../engine/uncertainty/draw";
import { outputWeightUnit, type Units } from "../../engine/units";
import type { Range } from "../cells";
import { type DecimalMark, decimalMarkOf } from "../numbers";
import { type LengthContext, readRegulation } from "../regulations";
import { lengthUnitOf } from "../units";
import { readBlock } from "./block";
import { checkCompleteness } from "./completeness";
import { readCorrelations } from "./correlations";
import { FormulaLinker } from "./formulas";
import { type Givens, readGivens } from "./givens";
import { findLabels, type Layout, type Listing } from "./layout";
import { checkPlausibility } from "./plausibility";
import { type Note, Problems } from "./problems";
import { readTable } from "./table";
import { readWords, type Words } from "./words";

/** A block or a table, read and checked. */
export interface Systems {
  kind: Layout["kind"];
  /** One for a block. All give results in the same units. */
  systems: System[];
  /** How regulations for these systems are read. */
  lengths: LengthContext;
}

export interface Inspection {
  /** Absent if there is any problem. */
  read?: Systems;
  /** Where each label and value stands; absent if no labels were found. */
  layout?: Layout;
  problems: InputError[];
  notes: Note[];
}

/** Finds the labels in a range and pairs them with their values, without judging the values. */
export function readLayout(range: Range): Layout {
  const { view, labelLine } = findLabels(range);
  return view.down ? readBlock(view, labelLine) : readTable(view, labelLine);
}

function lengthContext({ units }: Words, givens: Givens, listing: Listing): LengthContext {
  const linf = givens.get("Linf");
  const saysUnit = listing.sexes[0].some(
    ({ heading, cell }) => heading.kind === "word" && heading.label === "length unit" && cell !== 0,
  );
  if (saysUnit || !linf || linf.factor === 1) return { unit: units.length };
  return { unit: units.length, doubtfulUpTo: typeof linf.value === "number" ? 1.5 * linf.value : 60 };
}

function ownRegulation({ regulation: entry }: Words, lengths: LengthContext, problems: Problems) {
  if (!entry) return undefined;
  const marked = (entry.heading.kind === "word" && entry.heading.unit) || entry.unit;
  const unit = marked ? lengthUnitOf(marked) : undefined;
  return problems.attempt(entry.position, () => {
    const regulation = readRegulation(entry.cell, unit ? { unit } : lengths);
    if (regulation === "current")
      throw new InputError('regulation is "current"; write out the rule that is now in force.');
    return regulation;
  });
}

function readSystem(
  listing: Listing,
  mark: DecimalMark,
  problems: Problems,
): { system: System; lengths: LengthContext } | undefined {
  const before = problems.count;
  const words = readWords(listing, problems);
  if (problems.count > before) return undefined;
  const givens = readGivens(listing, words, mark, problems);
  checkCompleteness(
    listing,
    words,
    givens,
    problems.count > before ? namesWritten(listing) : new Set(),
    problems,
  );
  const lengths = lengthContext(words, givens, listing);
  const linker = new FormulaLinker(givens, lengths, problems);
  const system: System = {
    name: listing.title && (listing.name || listing.title),
    model: words.model,
    units: words.units,
    growth: words.growth,
    regulation: ownRegulation(words, lengths, problems),
    constants: linker.constants,
    formulas: linker.formulas,
    correlation: readCorrelations(listing, linker, mark, problems),
  };
  if (problems.count > before) return undefined;
  problems.attempt(listing.position, () => {
    const values = settleValues(system);
    if (system.model !== "dynamic") checkPlausibility(system, values, givens, problems);
  });
  return { system, lengths };
}

/** A value that could not be read has its own message, and is not also missing. */
function namesWritten({ sexes }: Listing): Set<string> {
  return new Set(
    sexes.flatMap((entries, sex) =>
      entries.flatMap(({ heading, cell }) =>
        heading.kind === "number" && cell !== 0 ? [(sex ? MALE : "") + heading.label] : [],
      ),
    ),
  );
}

function resultUnits({ model, units }: { model: string; units: Units }): string {
  return `${units.length} and ${outputWeightUnit(units)}${model === "dynamic" ? " by the hectare" : ""}`;
}

/** Reads as much as it can, and returns every problem at once. */
export function inspectSystems(range: Range): Inspection {
  const problems = new Problems();
  const layout = problems.attempt(undefined, () => readLayout(range));
  if (!layout) return { problems: problems.errors, notes: [] };
  for (const problem of layout.problems) problems.add(problem);
  const mark = decimalMarkOf(range);
  const systems: System[] = [];
  let lengths: LengthContext | undefined;
  for (const listing of layout.listings) {
    if (problems.isFull) break;
    problems.title = listing.title;
    const read = readSystem(listing, mark, problems);
    if (!read) continue;
    if (systems.length > 0 && resultUnits(read.system) !== resultUnits(systems[0])) {
      const message = `its results would be in ${resultUnits(read.system)}, but those of ${systems[0].name} in ${resultUnits(systems[0])}. A table needs one set of units.`;
      problems.add(new InputError(message, listing.position));
    }
    systems.push(read.system);
    if (!lengths?.doubtfulUpTo) lengths = read.lengths;
  }
  const read = problems.count === 0 && lengths ? { kind: layout.kind, systems, lengths } : undefined;
  return { read, layout, problems: problems.errors, notes: problems.notes };
}

/** Throws the first problem. */
export function readSystems(range: Range): Systems {
  const { read, problems } = inspectSystems(range);
  if (read) return read;
  throw problems[0];
}
