/* src/engine/stock/build-stock.ts, for columns. */

import type { GrowthForm } from "../../biology/growth";
import { RATE_KINDS, type RateKind } from "../../regulation/rate";
import { usualRecruitAge } from "../../stock/build-stock";
import { type Label, PARAMETERS } from "../../stock/parameters";
import { labelOf, MALE, type System } from "../../stock/system";
import { KILOGRAMS_PER, MILLIMETRES_PER, outputWeightUnit } from "../../units";
import {
  add,
  divide,
  exp,
  ifPositive,
  ln,
  log1p,
  max,
  multiply,
  negate,
  power,
  subtract,
} from "../recording/arithmetic";
import { insist, insistPositive, isNumber, NotCovered, type Value } from "../recording/tape";
import type { Values } from "../uncertainty/values";

/** Hands out a system's values, and notices any that the tuned path has never heard of. */
export class Reader {
  private readonly unread: Set<string>;
  readonly mm: number;

  constructor(
    readonly system: System,
    private readonly values: Values,
  ) {
    this.unread = new Set(Object.keys(values).filter(labelOf));
    this.mm = MILLIMETRES_PER[system.units.length];
  }

  /** The values of one sex. */
  of(prefix = ""): Read {
    return (label) => {
      this.unread.delete(prefix + label);
      return this.values[prefix + label];
    };
  }

  /** So that a parameter added to the reference path alone is never ignored. */
  finish(): void {
    if (this.unread.size > 0) throw new NotCovered([...this.unread].join());
  }
}

export type Read = (label: Label) => Value | undefined;

export interface Band {
  from: Value;
  share: number;
}

export interface Edge {
  middle: Value;
  sd: Value;
}

/** a x (length / unit)^b, with length in mm. */
export interface PowerLaw {
  a: Value;
  b: Value;
  unit: number;
}

export type Growth =
  | { form: "von Bertalanffy"; Linf: Value; K: Value; t0: Value }
  | { form: "linear" | "power"; intercept: Value; slope: Value };

export interface Rate {
  kind: RateKind;
  value: Value;
}

export type Sex = ReturnType<typeof readSex>;

export interface Stock {
  recruits: Value;
  compensationRatio?: Value;
  sexes: Sex[];
}

export function atLength({ a, b, unit }: PowerLaw, length: Value): Value {
  return ifPositive(length, atPositiveLength({ a, b, unit }, max(length, 1e-25)), 0);
}

export function atPositiveLength({ a, b, unit }: PowerLaw, length: Value): Value {
  return multiply(a, exp(multiply(b, ln(divide(length, unit)))));
}

function readGrowth(form: GrowthForm, read: Read, mm: number): Growth {
  if (form === "von Bertalanffy")
    return { form, Linf: multiply(read("Linf")!, mm), K: read("K")!, t0: read("t0") ?? 0 };
  const [intercept, slope] = [read("growth intercept")!, read("growth slope")!];
  if (form === "linear") return { form, intercept: multiply(intercept, mm), slope: multiply(slope, mm) };
  if (form === "power") return { form, intercept: multiply(power(10, intercept), mm), slope };
  throw new NotCovered(`${form} growth`);
}

function readWeightCoefficient(read: Read): Value {
  const [a, lnA, log10A] = [read("a"), read("ln a"), read("log10 a")];
  if (lnA !== undefined) return exp(lnA);
  const fromLog = exp(multiply(Math.LN10, log10A ?? a!));
  return a === undefined ? fromLog : ifPositive(a, a, fromLog);
}

export function readRate(read: Read, M: Value): Rate {
  for (const kind of RATE_KINDS) {
    const value = read(kind);
    if (value !== undefined) return { kind, value };
  }
  return { kind: "F", value: insist(subtract(read("Z") ?? NaN, M), 0) };
}

function readMaturity(read: Read, mm: number): (Edge & { by: "age" | "length" }) | undefined {
  const [age, length, slope] = [read("maturity age"), read("maturity length"), read("maturity slope")];
  if (age !== undefined) return { by: "age", middle: age, sd: read("maturity age sd") ?? 0 };
  if (length !== undefined)
    return { by: "length", middle: multiply(length, mm), sd: multiply(read("maturity length sd") ?? 0, mm) };
  if (slope === undefined) return undefined;
  return {
    by: "length",
    middle: multiply(divide(read("maturity intercept")!, slope), -mm),
    sd: divide(mm, slope),
  };
}

function readSex({ system, mm }: Reader, read: Read, form: GrowthForm, share: Value) {
  const kg = KILOGRAMS_PER[system.units.weight];
  const scaled = (label: Label, factor = mm) => {
    const value = read(label);
    return value === undefined ? undefined : multiply(value, factor);
  };
  const edge = (middle?: Value, sd: Value = 0) => (middle === undefined ? undefined : { middle, sd });
  const law = (a?: Value, b?: Value) => (a === undefined ? undefined : { a, b: b!, unit: mm });
  const perKg = 1 / KILOGRAMS_PER[outputWeightUnit(system.units)];

  const M = read("M") ?? negate(log1p(negate(read("cm")!)));
  const [exponent, lorenzenLength] = [read("Lorenzen exponent"), scaled("Lorenzen length")];
  const weight = law(multiply(readWeightCoefficient(read), kg), read("b"))!;
  const roe = law(scaled("roe a", kg), read("roe b"));
  const terms = [read("fecundity 2"), read("fecundity 1"), read("fecundity 0")];
  const quadratic = terms.some((term) => term !== undefined) ? terms.map((term) => term ?? 0) : undefined;
  const sex = {
    share,
    recruitAge: read("recruit age") ?? usualRecruitAge(system.model),
    tmax: read("tmax")!,
    growth: readGrowth(form, read, mm),
    weight,
    M,
    lorenzen: exponent ? { exponent, length: lorenzenLength! } : undefined,
    rate: readRate(read, M),
    gear: {
      smallestKept: scaled("smallest kept") ?? 0,
      capture: edge(scaled("capture length"), scaled("capture sd")),
      dome: edge(scaled("dome length"), scaled("dome sd")),
      limitCv: read("limit cv") ?? 0,
      discardMortality: read("discard mortality") ?? 0,
      catchRatio: add(1, read("release ratio") ?? 0),
    },
    maturity: readMaturity(read, mm),
    /** A power law, or the coefficients of a quadratic in weight from the highest power down. */
    fecundity: law(read("fecundity a"), read("fecundity b")) ?? quadratic ?? roe ?? weight,
    roe,
    spawning: divide(1, read("spawning interval") ?? 1),
    sizes: {
      stock: scaled("stock length"),
      quality: scaled("quality length"),
      trophy: scaled("trophy length"),
    },
    prices: { flesh: scaled("flesh price", perKg) ?? 0, roe: scaled("roe price", perKg) ?? 0 },
  };
  insistPositive(subtract(sex.tmax, sex.recruitAge));
  const { stock, quality } = sex.sizes;
  if (stock !== undefined && quality !== undefined) insist(subtract(quality, stock), 0);
  return sex;
}

function readCompensation(read: Read): Value | undefined {
  const steepness = read("steepness");
  if (steepness === undefined) return read("compensation ratio");
  return isNumber(steepness) && steepness === 1
    ? undefined
    : insist(divide(multiply(4, steepness), subtract(1, steepness)));
}

export function readStock(reader: Reader): Stock {
  const { growth } = reader.system;
  const reads = [reader.of(), reader.of(MALE)];
  const [female, male] = reads.map((read) => read("share"));
  const femaleShare = female ?? (growth.length === 1 ? 1 : subtract(1, male ?? 0.5));
  const shares = [femaleShare, male ?? subtract(1, femaleShare)];
  if (growth.length > 1) insist(add(shares[0], shares[1]), 1 - 1e-7, 1 + 1e-7);
  // Only projections use it.
  reads[0]("recruitment sd");
  return {
    recruits: reads[0]("recruits") ?? PARAMETERS.recruits.default!,
    compensationRatio: readCompensation(reads[0]),
    sexes: growth.map((form, index) => readSex(reader, reads[index], form, shares[index])),
  };
}
