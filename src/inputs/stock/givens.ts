import { InputError } from "../../engine/errors";
import { formatNumber } from "../../engine/format";
import { ALTERNATIVES, FISHING_RATES } from "../../engine/stock/alternatives";
import { type Label, PARAMETERS } from "../../engine/stock/parameters";
import { MALE, VARIABLE } from "../../engine/stock/system";
import type { Units } from "../../engine/units";
import { describeCell, tidy } from "../cells";
import { nameKey } from "../names";
import { type DecimalMark, parseNumber, readNumber } from "../numbers";
import { isUnit, splitUnit, unitFactor } from "../units";
import { numberLabelOf } from "./labels";
import type { Entry, Listing } from "./layout";
import type { Problems } from "./problems";
import type { Words } from "./words";

/** A value that the user gave: a number, or text still to be parsed. Both need multiplying by `factor`. */
export interface Given {
  entry: Entry;
  value: number | string;
  /** Into the stock's own units. */
  factor: number;
  /** As it was marked, in the value, the label or a column of units. */
  unit?: string;
  /** For a male value left blank: the female's name. */
  copies?: string;
}

/** By the names used in a System's values. */
export type Givens = Map<string, Given>;

const GROUPS: (readonly Label[])[] = Object.values(ALTERNATIVES).map((forms) => forms.flat());

/** The size of a number, or the largest number in a distribution of plain numbers; otherwise NaN. */
export function largestNumber(value: number | string): number {
  if (typeof value === "number") return value;
  if (!/^(shared )?(?!exp|ln|log10|sqrt)\p{L}+ ?\([\d.,; ]+\)$/iu.test(value)) return NaN;
  const numbers = value.includes(";") ? value.replaceAll(",", ".") : value;
  return Math.max(...(numbers.match(/[\d.]+/g) ?? []).map(Number));
}

/** A column of units also holds notes, and the units of coefficients in any form. */
function columnUnit({ unit }: Entry, label: Label): string | undefined {
  if (unit === undefined || isUnit(unit)) return unit;
  const isScaled = /^(length|price|fish|years|per year)$/.test(PARAMETERS[label].unit);
  return (isScaled || /^fecundity \d/.test(label)) && /^\S+( per)?( \S+)?$/.test(unit) ? unit : undefined;
}

function readGiven(entry: Entry, name: string, units: Units, mark: DecimalMark): Given {
  const { cell, heading } = entry;
  const parameter = heading.kind === "number" ? PARAMETERS[heading.label] : undefined;
  const written = typeof cell === "string" ? tidy(cell) : undefined;
  const text = written && splitUnit(parameter?.unit === "price" ? written.replace(/ ?[$€£] ?/, "") : written);
  let value = text ? (parseNumber(text.value, name, mark) ?? text.value) : readNumber(cell, name)!;
  if (heading.kind !== "number" || !parameter)
    return { entry, value: typeof value === "string" ? written! : value, factor: 1 };
  const isPercent = text && text.value.includes("%");
  const isPlain =
    text && !Number.isNaN(largestNumber(typeof value === "string" ? value.replaceAll("%", "") : value));
  if (isPercent && isPlain && (parameter.unit === "per year" || parameter.unit === "length"))
    unitFactor(name, parameter, "%", units);
  if (typeof value === "string" && nameKey(value) === "zero") value = "0 + 0";
  const marked =
    isPercent && parameter.unit === "share" ? undefined : (heading.unit ?? columnUnit(entry, heading.label));
  const unit = (text && text.unit) || marked;
  const factor = unit === undefined || value === 0 ? 1 : unitFactor(name, parameter, unit, units);
  // A cell formatted as 40% arrives as 0.4, so a "%" heading cannot say which was meant up to 1.
  const size = largestNumber(value);
  if (factor === 0.01 && parameter.unit === "share" && size <= 1) {
    throw new InputError(
      `${name} is ${value} and marked "%", so ${size} could mean ${size}% or ${formatNumber(100 * size)}%. Take the % out of its label and write a share from 0 to 1.`,
    );
  }
  return { entry, value, factor, unit };
}

/** Desktop Excel passes a blank as 0, so a 0 counts only where it is possible and nothing else takes its place. */
function dropBlankZeros(givens: Givens, prefix: string): void {
  const value = (label: Label) => givens.get(prefix + label)?.value;
  const zeroRate =
    prefix || FISHING_RATES.some(value)
      ? undefined
      : FISHING_RATES.find((label) => label !== "Z" && value(label) === 0);
  for (const [name, { entry, value: own }] of givens) {
    if (own !== 0 || entry.heading.kind !== "number" || name !== prefix + entry.heading.label) continue;
    const { label } = entry.heading;
    const counts = label === zeroRate || (label === "growth intercept" && value("growth slope"));
    if (!counts) givens.delete(name);
  }
}

function copyToMales(givens: Givens, problems: Problems): void {
  for (const [name, given] of [...givens]) {
    const { heading, position } = given.entry;
    if (heading.kind !== "number") continue;
    const { label } = heading;
    const rule = PARAMETERS[label].sex;
    if (name === label) {
      const siblings = GROUPS.find((group) => group.includes(label)) ?? [label];
      if (
        rule === "copied" &&
        !siblings.some((sibling) => givens.has(MALE + sibling) && !givens.get(MALE + sibling)!.copies)
      ) {
        // Under Ricker's convention each sex is counted at its own t0.
        const isOwnT0 = typeof given.value === "string" && numberLabelOf(given.value) === "t0";
        givens.set(MALE + label, isOwnT0 ? given : { ...given, copies: name });
      }
    } else if (rule === "stock" || rule === "female") {
      givens.delete(name);
      const female = givens.get(label);
      if (!female && rule === "stock") givens.set(label, given);
      else if (female?.value !== given.value) {
        const reason =
          rule === "stock"
            ? "holds for the whole stock; use share to split the recruits"
            : "applies to females only, since SPR counts eggs";
        problems.add(
          new InputError(
            `${name} is ${describeCell(given.entry.cell)}, but ${label} ${reason}. Leave the male cell blank.`,
            position,
          ),
        );
      }
    }
  }
}

/** A stock's numeric labels and own variables, with units settled, blanks dropped and male blanks filled. */
export function readGivens(
  { sexes }: Listing,
  { units }: Words,
  mark: DecimalMark,
  problems: Problems,
): Givens {
  const givens: Givens = new Map();
  sexes.forEach((entries, sex) => {
    const prefix = sex === 1 ? MALE : "";
    for (const entry of entries) {
      const { heading, cell, position } = entry;
      if (heading.kind !== "number" && heading.kind !== "variable") continue;
      if (heading.kind === "variable" && sex === 1 && cell === 0) continue;
      if (
        heading.kind === "variable" &&
        (numberLabelOf(heading.name) || nameKey(heading.name) === "regulation")
      ) {
        problems.add(
          new InputError(`"${heading.name}" is already a label, so it cannot name a variable.`, position),
        );
        continue;
      }
      const name = heading.kind === "number" ? prefix + heading.label : VARIABLE + heading.name.toLowerCase();
      const given = problems.attempt(position, () => readGiven(entry, name, units, mark));
      const earlier = givens.get(name);
      if (!given || (earlier && given.value === 0)) continue;
      if (earlier?.value && (earlier.value !== given.value || earlier.factor !== given.factor)) {
        problems.add(
          new InputError(
            `${name} is given twice, as ${describeCell(earlier.entry.cell)} and ${describeCell(cell)}.`,
            position,
          ),
        );
      }
      givens.set(name, given);
    }
    dropBlankZeros(givens, prefix);
  });
  if (sexes.length === 2) copyToMales(givens, problems);
  return givens;
}
