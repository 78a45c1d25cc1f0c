import { InputError } from "../engine/errors";
import type { Parameter } from "../engine/stock/parameters";
import {
  type LengthUnit,
  MILLIMETRES_PER,
  outputWeightUnit,
  type Units,
  type WeightUnit,
} from "../engine/units";
import { nameKey } from "./names";

function spellings<T>(table: [T, string][]): Map<string, T> {
  return new Map(table.flatMap(([unit, words]) => words.split(" ").map((word): [string, T] => [word, unit])));
}

const LENGTHS = spellings<LengthUnit | "m" | "ft">([
  ["mm", "mm millimetre millimetres millimeter millimeters"],
  ["cm", "cm centimetre centimetres centimeter centimeters"],
  ["in", "in inch inches"],
  ["m", "m metre metres meter meters"],
  ["ft", "ft foot feet"],
]);
const MILLIMETRES = { ...MILLIMETRES_PER, m: 1000, ft: 304.8 };

const WEIGHTS = spellings<WeightUnit>([
  ["g", "g gram grams"],
  ["kg", "kg kilogram kilograms"],
  ["lb", "lb lbs pound pounds"],
  ["oz", "oz ounce ounces"],
]);

const YEARS = /^(per|1)?(y|yr|yrs|year|years|annum)1?$/;
const SHORT_TIME = /^(days?|daily|(week|month)(s|ly)?)$/;
const MULTIPLE = /thousand|million|\b[x*] ?10|× ?10|10\^|000'?s\b|'000|\bcents\b/i;
const OTHER_TIMES = /^(per|1)?(d|day|days|wk|week|weeks|mo|month|months)1?$/;

/** A length unit that a whole stock can use. */
export function lengthUnitOf(text: string): LengthUnit | undefined {
  const unit = LENGTHS.get(nameKey(text));
  return unit === "m" || unit === "ft" ? undefined : unit;
}

export function weightUnitOf(text: string): WeightUnit | undefined {
  return WEIGHTS.get(nameKey(text));
}

const MEASUREMENT =
  /\b(TL|FL|SL|EFL|total|fork|standard|eye|to|lengths?)\b|^\s*in (?=(mm|cm|inch|milli|centi))/gi;

/** Millimetres in one of a length unit, or undefined if the text names none. `mm TL` and `"` count; `M` does not. */
export function millimetresIn(text: string): number | undefined {
  if (/^\s*(["″”]|'')\s*$/.test(text)) return MILLIMETRES_PER.in;
  if (text.trim() === "M") return undefined;
  const unit = LENGTHS.get(nameKey(text.replace(MEASUREMENT, "").replace(MEASUREMENT, "")));
  return unit && MILLIMETRES[unit];
}

function isPercent(text: string): boolean {
  return text.trim() === "%" || nameKey(text) === "percent";
}

export function isUnit(text: string): boolean {
  const key = nameKey(text);
  return (
    millimetresIn(text) !== undefined ||
    WEIGHTS.has(key) ||
    YEARS.test(key) ||
    OTHER_TIMES.test(key) ||
    isPercent(text)
  );
}

/** Splits `35.3 cm` or `uniform(30, 40) cm` into the value and its unit. */
export function splitUnit(text: string): { value: string; unit?: string } {
  const match = /^(.*[\d)])\s?((?:\/|per )?\s?\p{L}+\.?(?: [TFS]L)?|["″”]|'')$/iu.exec(text.slice(0, 1100));
  return match && text.length <= 1100 && isUnit(match[2])
    ? { value: match[1], unit: match[2] }
    : { value: text };
}

/**
 * What multiplies a value written in `unit` into the stock's own units. Words that are no unit give 1.
 * A unit that cannot be honoured is an error, since the number would otherwise be misread.
 */
export function unitFactor(label: string, parameter: Parameter, unit: string, units: Units): number {
  const refuse = (advice: string) => new InputError(`${label} is marked "${unit.trim()}"; ${advice}.`);
  const key = nameKey(unit);
  const words = unit.toLowerCase().split(/[^\p{L}]+/u);
  const isTimed = parameter.unit === "years" || parameter.unit === "per year";
  if (OTHER_TIMES.test(key) || (isTimed && words.some((word) => SHORT_TIME.test(word))))
    throw refuse("ages and rates must be in years");
  if (MULTIPLE.test(unit)) throw refuse("write the number out in full, without that");
  if (isPercent(unit)) {
    if (parameter.unit === "share") return 0.01;
    throw refuse(
      parameter.unit === "per year"
        ? "it is an instantaneous rate, so write a percentage as cm, cf or u"
        : "it is not a percentage",
    );
  }
  const millimetres = millimetresIn(unit);
  const weight = words
    .map((word) => WEIGHTS.get(word))
    .filter(Boolean)
    .at(-1);
  if (parameter.unit === "length") {
    if (WEIGHTS.has(key) || YEARS.test(key)) throw refuse("it is a length, in mm, cm or in");
    if (millimetres) return millimetres / MILLIMETRES_PER[units.length];
    if (words.some((word) => word !== "in" && (lengthUnitOf(word) ?? units.length) !== units.length))
      throw refuse("write its unit alone: mm, cm or in");
    return 1;
  }
  if (parameter.unit === "price") {
    if (weight && weight !== outputWeightUnit(units))
      throw refuse(`this stock's prices are for each ${outputWeightUnit(units)}`);
    return 1;
  }
  if (millimetres && !lengthUnitOf(unit) && parameter.unit !== "") throw refuse("it is not a length");
  if (/^fecundity \d/.test(label) && weight && weight !== "kg")
    throw refuse("it must be fitted on body weight in kg");
  // A coefficient's own units, such as "g, mm", must be the stock's.
  for (const word of unit.split(/[^\p{L}]+/u)) {
    const [length, mass] = [
      word === "in" && key !== "in" ? undefined : lengthUnitOf(word),
      WEIGHTS.get(nameKey(word)),
    ];
    if ((length || mass) && parameter.unit !== "")
      throw refuse(`its unit is ${parameter.unit === "share" ? "a share from 0 to 1" : parameter.unit}`);
    if (length && length !== units.length)
      throw refuse(`the stock's length unit is ${units.length}, so add a "length unit" row`);
    if (mass && mass !== units.weight && !/^fecundity \d/.test(label))
      throw refuse(`the stock's weight unit is ${units.weight}, so add a "weight unit" row`);
  }
  return 1;
}
