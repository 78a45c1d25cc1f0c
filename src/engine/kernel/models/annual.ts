/* src/engine/models/annual/annual.ts, for columns. */

import {
  add,
  conditional,
  divide,
  exp,
  ifPositive,
  isAtLeast,
  max,
  min,
  multiply,
  negate,
  polynomial,
  power,
  product,
  step,
  subtract,
  sum,
} from "../recording/arithmetic";
import { insistFixed, insistPositive, NotCovered, type Value } from "../recording/tape";
import { type Cohort, type Life, lighter, remembered, type SumName } from "./equilibrium";
import { atLength, type Band, type Growth, type Rate, type Sex } from "./stock";

type Gear = Pick<Sex["gear"], "smallestKept" | "limitCv"> & Partial<Sex["gear"]>;

/** For an age above 0. */
export function lengthAtAge(growth: Growth, age: number): Value {
  if (growth.form === "von Bertalanffy")
    return multiply(growth.Linf, conditional(multiply(growth.K, max(subtract(age, growth.t0), 0))));
  if (growth.form === "linear") return max(add(growth.intercept, multiply(growth.slope, age)), 0);
  return multiply(growth.intercept, power(age, growth.slope));
}

/** The share of legal fish harvested in a year, at so much less instantaneous F. */
export function finiteRate({ kind, value }: Rate, less = 0): Value {
  if (kind === "F" || less === Infinity) return conditional(lighter(value, less));
  return less ? max(subtract(value, multiply(subtract(1, value), Math.expm1(less))), 0) : value;
}

/** See src/engine/regulation/gear.ts. */
export function vulnerability(gear: Gear, bands: Band[], length: Value): { kept: Value; caught: Value } {
  const escaping = gear.dome ? step(length, gear.dome.middle, gear.dome.sd) : 0;
  let legal: Value = 0;
  let beyond = escaping;
  for (const band of [...bands].reverse()) {
    const from = max(band.from, gear.smallestKept);
    const edge = from === 0 ? 1 : step(length, from, multiply(gear.limitCv, from));
    const reached = gear.dome ? max(edge, escaping) : edge;
    legal = add(legal, multiply(band.share, subtract(reached, beyond)));
    beyond = reached;
  }
  if (bands.length > 1) legal = max(legal, 0);
  if (!gear.capture) return { kept: legal, caught: multiply(legal, gear.catchRatio ?? 1) };
  const catchable = max(subtract(step(length, gear.capture.middle, gear.capture.sd), escaping), 0);
  return { kept: min(legal, catchable), caught: multiply(catchable, gear.catchRatio ?? 1) };
}

function ageClass(sex: Sex, age: number) {
  const { lorenzen, maturity, fecundity, sizes } = sex;
  const length = lengthAtAge(sex.growth, age);
  const weight = atLength(sex.weight, length);
  const M = lorenzen
    ? multiply(sex.M, power(divide(lorenzen.length, insistPositive(length)), lorenzen.exponent))
    : sex.M;
  const mature = maturity ? step(maturity.by === "age" ? age : length, maturity.middle, maturity.sd) : 0;
  const spawning = multiply(mature, sex.spawning);
  const eggs = Array.isArray(fecundity) ? max(polynomial(weight, fecundity), 0) : atLength(fecundity, length);
  const reaches = (size?: Value) => (size === undefined ? 0 : isAtLeast(length, size));
  return {
    length,
    weight,
    survival: exp(negate(M)),
    eggs: multiply(spawning, eggs),
    roe: sex.roe ? multiply(spawning, atLength(sex.roe, length)) : 0,
    isStock: reaches(sizes.stock),
    isQuality: reaches(sizes.quality),
    isTrophy: reaches(sizes.trophy),
  };
}

type AgeClass = ReturnType<typeof ageClass>;
/** Numbers of fish, for one recruit. */
type Year = Record<"alive" | "harvested" | "caught" | "discarded" | "escaped", Value>;

/** Each sum is over the ages, of some fish times something about their age. */
const SUMS: Record<SumName, [keyof Year, (fish: AgeClass) => Value]> = {
  harvest: ["harvested", () => 1],
  yield: ["harvested", (fish) => fish.weight],
  harvestedLength: ["harvested", (fish) => fish.length],
  roe: ["harvested", (fish) => fish.roe],
  qualityHarvest: ["harvested", (fish) => fish.isQuality],
  catch: ["caught", () => 1],
  trophyCatch: ["caught", (fish) => fish.isTrophy],
  discardDeaths: ["discarded", () => 1],
  naturalDeaths: ["escaped", (fish) => subtract(1, fish.survival)],
  biomass: ["alive", (fish) => fish.weight],
  eggs: ["alive", (fish) => fish.eggs],
  stockNumber: ["alive", (fish) => fish.isStock],
  qualityNumber: ["alive", (fish) => fish.isQuality],
  trophyNumber: ["alive", (fish) => fish.isTrophy],
  trophyBiomass: ["alive", (fish) => multiply(fish.isTrophy, fish.weight)],
};

export class AnnualCohort implements Cohort {
  private readonly ages: AgeClass[] = [];
  private readonly vulnerabilities = remembered((bands: Band[]) =>
    this.ages.map(({ length }) => vulnerability(this.sex.gear, bands, length)),
  );

  constructor(readonly sex: Sex) {
    const first = insistFixed(sex.recruitAge);
    if (!Number.isInteger(first) || first < 1) throw new NotCovered("recruit age is not a whole age");
    for (let age = first; age <= insistFixed(sex.tmax); age++) this.ages.push(ageClass(sex, age));
  }

  follow(bands: Band[], less: number): Life {
    const U = finiteRate(this.sex.rate, less);
    let alive: Value = 1;
    const years = this.vulnerabilities(bands).map(({ kept, caught }, index): Year => {
      const harvest = multiply(U, kept);
      const dying = min(multiply(U, multiply(subtract(caught, kept), this.sex.gear.discardMortality)), 1);
      const spared = multiply(alive, subtract(1, harvest));
      const escaped = multiply(spared, subtract(1, dying));
      const year = {
        alive,
        harvested: multiply(alive, harvest),
        caught: product(U, caught, alive),
        discarded: multiply(spared, dying),
        escaped,
      };
      alive = multiply(escaped, this.ages[index].survival);
      return year;
    });
    return (name) => {
      const [fish, each] = SUMS[name];
      return sum(years.map((year, index) => multiply(year[fish], each(this.ages[index]))));
    };
  }

  legalYears(bands: Band[]): Value {
    const { smallestKept } = this.sex.gear;
    const shortest = bands.reduceRight<Value>((later, { from, share }, index) => {
      if (share === 0) return later;
      const length = max(from, smallestKept);
      return index + 1 < bands.length
        ? ifPositive(subtract(bands[index + 1].from, smallestKept), length, later)
        : length;
    }, 1e300);
    const years = sum(this.ages.map(({ length }) => isAtLeast(length, shortest)));
    return ifPositive(years, years, this.ages.length);
  }
}
