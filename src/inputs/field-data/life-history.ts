import { type GrowthForm, growthUses } from "../../engine/biology/growth";
import { InputError } from "../../engine/errors";
import type { LifeHistory } from "../../engine/fitting/mortality-estimators";
import { formatNumber } from "../../engine/format";
import { ALTERNATIVES } from "../../engine/stock/alternatives";
import { maleValues, type SexValues, weightCoefficient } from "../../engine/stock/build-stock";
import { inSystem } from "../../engine/stock/system";
import { settleValues } from "../../engine/uncertainty/draw";
import { KILOGRAMS_PER, MILLIMETRES_PER, type Units } from "../../engine/units";
import { type Cell, type Range, toRange } from "../cells";
import { type DecimalMark, decimalMarkOf } from "../numbers";
import { FormulaLinker } from "../stock/formulas";
import { readGivens } from "../stock/givens";
import { type Entry, findLabels, type Listing } from "../stock/layout";
import { Problems } from "../stock/problems";
import { readLayout } from "../stock/read-systems";
import { readWords } from "../stock/words";
import { millimetresIn, splitUnit } from "../units";
import { type Marked, misspeltLabel, mortalityLabelOf, readMortalityValue } from "./mortality-labels";

/** One system, or one sex of it. */
export interface NamedLifeHistory {
  /** Empty for a block with one sex. */
  name: string;
  traits: Partial<LifeHistory>;
}

type Traits = Partial<LifeHistory>;
type OwnLabel = (entry: Entry) => Marked | undefined;

/** Fulton's condition factor at full size: wide enough for eels and sunfish, far too narrow for a tenfold slip. */
const CONDITION = { least: 0.02, most: 20 };
/** log10 K + 2 log10 Linf in cm, which a tenfold slip in Linf moves by 2. Sport fish come to about 2 to 3.5. */
const GROWTH_PERFORMANCE = { least: 1.6, most: 4.5 };

/** Lays the range out as a stock, with a way to tell which entries stand under NATMORT's own labels. */
function layOut(range: Range): { listings: Listing[]; ownLabel: OwnLabel } {
  const disguised = range.map((row) =>
    row.map((cell): Cell => mortalityLabelOf(cell)?.label.standIn ?? cell),
  );
  const { view, labelLine } = findLabels(disguised);
  const labels = view.down ? range.map((row) => row[labelLine]) : range[labelLine];
  labels.forEach((cell, slot) => {
    const meant = misspeltLabel(cell);
    if (!meant) return;
    throw new InputError(
      `"${cell}" is not a label that YPR knows. Did you mean "${meant}"?`,
      view.position(labelLine, slot),
    );
  });
  const { listings, problems } = readLayout(disguised);
  if (problems.length > 0) throw problems[0];
  const marks = labels.map(mortalityLabelOf);
  return { listings, ownLabel: ({ position }) => marks[view.down ? position.row : position.column] };
}

function stockTraits(values: SexValues, growth: GrowthForm, units: Units): Traits {
  const { b } = values;
  // The estimators take von Bertalanffy's K, and another curve's would mean something else.
  const { Linf, K, t0 }: SexValues = growth === "von Bertalanffy" || !growthUses(growth, "K") ? values : {};
  const [a, another] = ALTERNATIVES.weight.flat().filter((label) => values[label] !== undefined);
  if (another) throw new InputError(`Both ${a} and ${another} are given; keep one.`);
  return {
    tmax: values.tmax,
    linf: Linf && (Linf * MILLIMETRES_PER[units.length]) / MILLIMETRES_PER.cm,
    k: K,
    t0,
    b,
    maturityAge: values["maturity age"],
    winf:
      a && b && Linf
        ? (weightCoefficient(values) * Linf ** b * KILOGRAMS_PER[units.weight]) / KILOGRAMS_PER.g
        : undefined,
  };
}

/** Refuses lengths that were probably typed in one unit and read in another. */
function checkLengths({ linf, k, winf, length }: Traits, unitIsStated: boolean): void {
  if (linf === undefined) return;
  const refuse = (reason: string) =>
    new InputError(
      `Linf is read as ${formatNumber(linf * MILLIMETRES_PER.cm)} mm (${formatNumber(linf)} cm), ${reason}. ` +
        'Check for mm and cm mixed up, and give the unit in a "length unit" row.',
    );
  const condition = winf && (100 * winf) / linf ** 3;
  if (condition && (condition < CONDITION.least || condition > CONDITION.most)) {
    throw refuse(`but no fish of that length weighs ${formatNumber(winf)} g`);
  }
  const performance = k ? Math.log10(k * linf ** 2) : NaN;
  if (!winf && performance > GROWTH_PERFORMANCE.most) {
    throw refuse(
      `which with K ${formatNumber(k ?? NaN)} is faster growth than nearly any fish has (if it is right, add Winf)`,
    );
  }
  if (!unitIsStated && (linf < 10 || performance < GROWTH_PERFORMANCE.least)) {
    throw refuse("since no unit is given, and that is a very small fish");
  }
  if (length && length > 1.5 * linf) throw refuse(`but length is ${formatNumber(length)} cm`);
}

function marksLinfUnit({ heading, cell, unit }: Entry): boolean {
  if (heading.kind !== "number" || heading.label !== "Linf") return false;
  const marks = [heading.unit, unit, typeof cell === "string" ? splitUnit(cell.trim()).unit : undefined];
  return marks.some((mark) => mark && millimetresIn(mark));
}

function readListing(listing: Listing, ownLabel: OwnLabel, mark: DecimalMark): Traits[] {
  const problems = new Problems();
  const stock = {
    ...listing,
    sexes: listing.sexes.map((entries) => entries.filter((entry) => !ownLabel(entry))),
  };
  const { model, units, growth } = readWords(stock, problems);
  const givens = readGivens(stock, { model, units, growth }, mark, problems);
  const { constants, formulas } = new FormulaLinker(givens, { unit: units.length }, problems);
  if (problems.count > 0) throw problems.errors[0];
  const values = settleValues({ name: "", model, units, growth, constants, formulas });

  const entries = stock.sexes.flat();
  const hasUnitRow = entries.some(
    ({ heading, cell }) => heading.kind === "word" && heading.label === "length unit" && cell !== 0,
  );
  const linfHasOtherUnit = !hasUnitRow && (givens.get("Linf")?.factor ?? 1) !== 1;
  const own = listing.sexes.map((ofSex) => {
    const traits: Traits = {};
    for (const entry of ofSex) {
      const marked = ownLabel(entry);
      if (!marked || entry.cell === 0) continue;
      const { trait, spellings } = marked.label;
      const { value, unit } = readMortalityValue(marked, entry, units, mark);
      if ((traits[trait] ?? value) !== value)
        throw new InputError(`${spellings[0]} is given twice, with different values.`, entry.position);
      if (trait === "length" && !unit && linfHasOtherUnit) {
        throw new InputError(
          'Linf has a unit but length has none. Give it one, or add a "length unit" row.',
          entry.position,
        );
      }
      traits[trait] = value;
    }
    return traits;
  });
  const { temperature, survivalToTmax } = own[0];
  return own.map((ofSex, sex) => {
    const traits = {
      ...stockTraits(sex === 0 ? values : maleValues(values), growth[sex], units),
      temperature,
      survivalToTmax,
      ...ofSex,
    };
    checkLengths(traits, hasUnitRow || entries.some(marksLinfUnit));
    return traits;
  });
}

/** What the estimators of M need, from a block or table that may be anything from one label to a whole stock. */
export function readLifeHistories(argument: unknown): NamedLifeHistory[] {
  const range = toRange(argument);
  const { listings, ownLabel } = layOut(range);
  const mark = decimalMarkOf(range);
  return listings.flatMap((listing) =>
    inSystem({ name: listing.title }, () =>
      readListing(listing, ownLabel, mark).map((traits, sex, sexes) => ({
        name: [listing.title, sexes.length > 1 && ["female", "male"][sex]].filter(Boolean).join(", "),
        traits,
      })),
    ),
  );
}
