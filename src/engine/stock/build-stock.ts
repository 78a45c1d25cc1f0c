import { buildGrowth, type GrowthForm, lengthAtAge } from "../biology/growth";
import { instantaneous } from "../biology/mortality";
import type { PowerLaw } from "../biology/power-law";
import { compensationFromSteepness } from "../biology/recruitment";
import type { Fecundity, Maturity } from "../biology/reproduction";
import { InputError } from "../errors";
import { formatNumber } from "../format";
import type { Gear } from "../regulation/gear";
import type { Rate } from "../regulation/rate";
import { KILOGRAMS_PER, MILLIMETRES_PER, outputWeightUnit, type Units } from "../units";
import { type Label, type ModelName, PARAMETERS } from "./parameters";
import type { Sex, Stock } from "./stock";
import { MALE, type System, type Values } from "./system";

/** One sex's values. The reader has checked that those which must be there are. */
export type SexValues = Partial<Record<Label, number>>;

export function valueOrDefault(values: SexValues, label: Label): number {
  return values[label] ?? PARAMETERS[label].default ?? NaN;
}

export function usualRecruitAge(model: ModelName): number {
  return model === "annual" ? 1 : 0;
}

export function weightCoefficient(values: SexValues): number {
  if (values["ln a"] !== undefined) return Math.exp(values["ln a"]);
  const a = values.a ?? 0;
  // FAMS calls log10 a "a", and no true coefficient is negative.
  return a > 0 ? a : Math.exp(Math.LN10 * (values["log10 a"] ?? a));
}

/** A power law fitted in the user's length unit, restated for mm. */
export function inMillimetres(a: number, b: number, mm: number): PowerLaw {
  return { a: mm === 1 ? a : a / mm ** b, b };
}

export function buildWeight(values: SexValues, units: Units): PowerLaw {
  return inMillimetres(
    weightCoefficient(values) * KILOGRAMS_PER[units.weight],
    values.b!,
    MILLIMETRES_PER[units.length],
  );
}

function buildMaturity(values: SexValues, mm: number): Maturity | undefined {
  const age = values["maturity age"];
  if (age !== undefined) return { by: "age", middle: age, sd: values["maturity age sd"] ?? 0 };
  const length = values["maturity length"];
  if (length !== undefined)
    return { by: "length", middle: length * mm, sd: (values["maturity length sd"] ?? 0) * mm };
  const slope = values["maturity slope"];
  if (slope === undefined) return undefined;
  return { by: "length", middle: (-values["maturity intercept"]! / slope) * mm, sd: mm / slope };
}

function buildFecundity(values: SexValues, mm: number): Fecundity | undefined {
  if (values["fecundity a"] !== undefined)
    return inMillimetres(values["fecundity a"], values["fecundity b"]!, mm);
  if ((values["fecundity 0"] ?? values["fecundity 1"] ?? values["fecundity 2"]) === undefined)
    return undefined;
  return { terms: [values["fecundity 0"] ?? 0, values["fecundity 1"] ?? 0, values["fecundity 2"] ?? 0] };
}

function buildGear(values: SexValues, mm: number): Gear {
  const edge = (length?: number, sd = 0) =>
    length === undefined ? undefined : { length: length * mm, sd: sd * mm };
  return {
    smallestKept: (values["smallest kept"] ?? 0) * mm,
    capture: edge(values["capture length"], values["capture sd"]),
    dome: edge(values["dome length"], values["dome sd"]),
    limitCv: values["limit cv"] ?? 0,
    discardMortality: values["discard mortality"] ?? 0,
    releaseRatio: values["release ratio"] ?? 0,
  };
}

export function buildRate(values: SexValues, M: number): Rate | undefined {
  if (values.F !== undefined) return { kind: "F", value: values.F };
  if (values.cf !== undefined) return { kind: "cf", value: values.cf };
  if (values.u !== undefined) return { kind: "u", value: values.u };
  if (values.Z === undefined) return undefined;
  if (values.Z < M) {
    throw new InputError(
      `Z is ${formatNumber(values.Z)} but M is ${formatNumber(M)}; total mortality cannot be below natural mortality.`,
    );
  }
  return { kind: "F", value: values.Z - M };
}

function checkSex({ recruitAge, tmax, mortality, growth, sizes }: Sex): void {
  if (recruitAge >= tmax) {
    throw new InputError(
      `tmax is ${formatNumber(tmax)}; it must be above the recruit age, ${formatNumber(recruitAge)}.`,
    );
  }
  if (mortality.lorenzen && lengthAtAge(growth, recruitAge) === 0) {
    throw new InputError(
      `Fish have no length at the recruit age, ${formatNumber(recruitAge)}, so Lorenzen mortality is infinite there. Raise recruit age.`,
    );
  }
  if (Number.isFinite(sizes.stock) && sizes.stock > sizes.quality) {
    throw new InputError("stock length is above quality length; it must be the shorter of the two.");
  }
}

function buildSex(system: System, form: GrowthForm, values: SexValues, share: number): Sex {
  const mm = MILLIMETRES_PER[system.units.length];
  const kg = KILOGRAMS_PER[system.units.weight];
  const pricedKg = KILOGRAMS_PER[outputWeightUnit(system.units)];
  const M = values.M ?? instantaneous(values.cm!);
  const exponent = values["Lorenzen exponent"];
  const weight = buildWeight(values, system.units);
  const roe =
    values["roe a"] === undefined ? undefined : inMillimetres(values["roe a"] * kg, values["roe b"]!, mm);
  const sex: Sex = {
    share,
    recruitAge: values["recruit age"] ?? usualRecruitAge(system.model),
    tmax: values.tmax!,
    growth: buildGrowth(form, values, mm),
    weight,
    mortality: { M, lorenzen: exponent ? { exponent, length: values["Lorenzen length"]! * mm } : undefined },
    rate: buildRate(values, M),
    gear: buildGear(values, mm),
    maturity: buildMaturity(values, mm),
    fecundity: buildFecundity(values, mm) ?? roe ?? weight,
    roe,
    spawningInterval: values["spawning interval"] ?? 1,
    sizes: {
      stock: (values["stock length"] ?? Infinity) * mm,
      quality: (values["quality length"] ?? Infinity) * mm,
      trophy: (values["trophy length"] ?? Infinity) * mm,
    },
    prices: { flesh: (values["flesh price"] ?? 0) / pricedKg, roe: (values["roe price"] ?? 0) / pricedKg },
  };
  checkSex(sex);
  return sex;
}

export function maleValues(values: Values): SexValues {
  const male: Values = {};
  for (const name in values) if (name.startsWith(MALE)) male[name.slice(MALE.length)] = values[name];
  return male;
}

function buildSexes(system: System, values: Values): Sex[] {
  if (system.growth.length === 1) return [buildSex(system, system.growth[0], values, values.share ?? 1)];
  const male = maleValues(values);
  const femaleShare = values.share ?? 1 - (male.share ?? 0.5);
  const maleShare = male.share ?? 1 - femaleShare;
  if (Math.abs(femaleShare + maleShare - 1) > 1e-6) {
    throw new InputError(
      `share is ${formatNumber(femaleShare)} for females and ${formatNumber(maleShare)} for males; the two must sum to 1.`,
    );
  }
  return [
    buildSex(system, system.growth[0], values, femaleShare),
    buildSex(system, system.growth[1], male, maleShare),
  ];
}

/** Turns values in the user's units and forms into the engine's. */
export function buildStock(system: System, values: Values): Stock {
  const { steepness } = values;
  const compensation =
    steepness === undefined ? values["compensation ratio"] : compensationFromSteepness(steepness);
  return {
    recruits: valueOrDefault(values, "recruits"),
    compensationRatio: compensation === Infinity ? undefined : compensation,
    recruitmentSd: values["recruitment sd"] ?? 0,
    sexes: buildSexes(system, values),
  };
}
