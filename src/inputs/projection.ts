import { InputError } from "../engine/errors";
import { MOST_YEARS, type Start, STARTS } from "../engine/projection/projection";
import { type Recruitment, STOCKS_OWN } from "../engine/projection/recruitment";
import { hasValue, type System } from "../engine/stock/system";
import { DISTRIBUTIONS, type Family } from "../engine/uncertainty/distributions";
import { type Cell, describeCell, isBlank, isBlankOrZero, type Range, tidy, usedLength } from "./cells";
import { readChoice } from "./names";
import { decimalMarkOf, parseNumber, requireNumber } from "./numbers";

const MOST_RECRUITS = 1e15;
const FORMS =
  'Give a number, a column of numbers, "fixed", "curve", "random 0.6", "lognormal(1000, 500)", "uniform(500, 1500)", "strong 3x every 4" or "strong 3x chance 0.25".';

/** The cells of a row or column that holds a value for each year. */
export function readSeries(range: Range, name: string): Cell[] {
  if (range.length > 1 && range[0].length > 1)
    throw new InputError(`${name} must be one cell, or one column or row with a cell for each year.`);
  return range.flat();
}

/** A count of years, which are then numbered from 1, or the calendar years themselves. */
export function readYears(range: Range): number[] {
  const cells = readSeries(range, "years");
  const listed = cells
    .slice(0, usedLength(cells, isBlankOrZero) || 1)
    .map((cell) => requireNumber(cell, "years"));
  const count = listed.length === 1 ? listed[0] : listed.length;
  if (!Number.isInteger(count) || count < 1 || count > MOST_YEARS) {
    throw new InputError(
      `years comes to ${count}; it must be a whole number of years from 1 to ${MOST_YEARS}, or a column of calendar years.`,
    );
  }
  if (listed.length === 1) return Array.from({ length: count }, (_, index) => index + 1);
  const gap = listed.findIndex((year, index) => year !== listed[0] + index);
  if (gap < 0) return listed;
  throw new InputError(
    `years goes from ${listed[gap - 1]} to ${listed[gap]}; it must rise one year at a time.`,
  );
}

export function readStart(cell: Cell): Start {
  return isBlankOrZero(cell) ? "equilibrium" : readChoice(cell, "start", STARTS);
}

function readPattern(written: string, systems: readonly System[]): Recruitment {
  const fail = (reason: string) => new InputError(`recruits is ${describeCell(written)}. ${reason}`);
  const number = (text: string, isAllowed: (value: number) => boolean = () => true, rule = "") => {
    const value = parseNumber(text, "A number in recruits");
    if (value === undefined) throw fail(FORMS);
    if (!isAllowed(value)) throw fail(rule);
    return value;
  };
  const text = tidy(written).toLowerCase();
  if (text === "fixed" || text === "constant") return { kind: "fixed" };
  if (/^(stock.recruit )?curve$/.test(text)) {
    if (systems.every((system) => hasValue(system, "compensation ratio") || hasValue(system, "steepness")))
      return { kind: "expected", sd: 0 };
    throw fail("The stock needs a compensation ratio or steepness to have a stock-recruit curve.");
  }
  const random = /^random (\S+)$/.exec(text);
  if (random) {
    const rule = "The number is the SD of the log of recruitment, and must be from 0 to 5.";
    return { kind: "expected", sd: number(random[1], (sd) => sd >= 0 && sd <= 5, rule) };
  }
  const strong = /^strong ([\d.,]+) ?[x×],? (every|chance) (\S+?)(?: years?)?$/.exec(text);
  if (strong) {
    const times = number(
      strong[1],
      (value) => value <= 1000,
      "A strong class is at most 1000 times the usual.",
    );
    if (strong[2] === "every") {
      const rule = "Strong classes must be a whole number of years apart.";
      return { kind: "strong", times, every: number(strong[3], (n) => Number.isInteger(n) && n >= 1, rule) };
    }
    const chance = number(strong[3], (p) => p >= 0 && p <= 1, "The chance must be from 0 to 1.");
    return { kind: "strong at random", times, chance };
  }
  const [, family, list] = /^([a-z]+) ?\((.*)\)$/.exec(text) ?? [];
  if (!family || !Object.hasOwn(DISTRIBUTIONS, family)) throw fail(FORMS);
  const distribution = DISTRIBUTIONS[family as Family];
  const values = list.split(list.includes(";") ? ";" : ",").map((part) => number(part));
  if (!distribution.takes(values.length) || (/\d,\d{3}\b/.test(list) && /, |;/.test(list)))
    throw fail(`Write ${distribution.usage}, with no thousands separators.`);
  const fault = distribution.fault(values);
  if (fault) throw fail(`In ${distribution.usage}, ${fault}.`);
  if (distribution.quantile(values, 0) < 0)
    throw fail("That could give fewer than no recruits. Give it a low end of 0 or more, or use lognormal.");
  if (distribution.mean(values) > MOST_RECRUITS) throw fail(`Its mean must be at most ${MOST_RECRUITS}.`);
  return { kind: "drawn", family: family as Family, values };
}

/** A pattern in words, or numbers by year. Blank means the stock's own: its curve and its `recruitment sd`, if any. */
export function readRecruitment(range: Range, systems: readonly System[]): Recruitment {
  const cells = readSeries(range, "recruits");
  if (cells.every(isBlank)) return STOCKS_OWN;
  const [first] = cells;
  if (cells.length === 1 && typeof first === "string" && /^\s*\p{L}/u.test(first))
    return readPattern(first, systems);
  const mark = decimalMarkOf(range);
  const numbers = cells.map((cell, index) => {
    const name = cells.length === 1 ? "recruits" : `recruits in year ${index + 1}`;
    const value = requireNumber(cell, name, mark);
    if (value >= 0 && value <= MOST_RECRUITS) return value;
    throw new InputError(`${name} is ${describeCell(cell)}; it must be from 0 to ${MOST_RECRUITS}.`);
  });
  return { kind: "given", numbers };
}
