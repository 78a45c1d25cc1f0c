import { lengthAtAge } from "../../biology/growth";
import { conditional, instantaneous, naturalMortalityAt } from "../../biology/mortality";
import { atLength } from "../../biology/power-law";
import { eggsPerSpawner, shareMature } from "../../biology/reproduction";
import { InputError } from "../../errors";
import { formatNumber } from "../../format";
import { type Vulnerability, vulnerability } from "../../regulation/gear";
import type { Rate } from "../../regulation/rate";
import { keptBands, type Regulation } from "../../regulation/regulation";
import { buildStock } from "../../stock/build-stock";
import type { Sex } from "../../stock/stock";
import { type Cohort, Equilibrium } from "../equilibrium";
import type { Needs, PopulationModel } from "../model";
import { SpanSums, Totals } from "../totals";

/** One fish at a whole age, apart from fishing. */
export interface AgeClass {
  age: number;
  length: number;
  weight: number;
  survival: number;
  eggs: number;
  roe: number;
}

const MOST_REMEMBERED_REGULATIONS = 1000;

function ageClasses(sex: Sex): AgeClass[] {
  if (!Number.isInteger(sex.recruitAge) || sex.recruitAge < 1) {
    throw new InputError(
      `recruit age is ${formatNumber(sex.recruitAge)}; the annual model counts whole ages, from 1 up.`,
    );
  }
  const classes: AgeClass[] = [];
  for (let age = sex.recruitAge; age <= sex.tmax; age++) {
    const length = lengthAtAge(sex.growth, age);
    const weight = atLength(sex.weight, length);
    const spawning = shareMature(sex.maturity, age, length) / sex.spawningInterval;
    classes.push({
      age,
      length,
      weight,
      survival: Math.exp(-naturalMortalityAt(sex.mortality, length)),
      eggs:
        spawning * (sex.fecundity === sex.weight ? weight : eggsPerSpawner(sex.fecundity, length, weight)),
      roe: sex.roe ? spawning * atLength(sex.roe, length) : 0,
    });
  }
  return classes;
}

/** A cohort counted once a year, at each whole age (Allen et al. 2009; Stewart et al. 2016). */
export class AnnualCohort implements Cohort {
  readonly ages: AgeClass[];
  private readonly vulnerabilities = new Map<Regulation | number, Vulnerability[]>();

  constructor(readonly sex: Sex) {
    this.ages = ageClasses(sex);
  }

  fishingMortality({ kind, value }: Rate): number {
    return kind === "F" ? value : instantaneous(value);
  }

  vulnerabilityByAge(regulation: Regulation): Vulnerability[] {
    // Each cell reads its regulation afresh, so a minimum length is known by its length.
    const [{ from, share }] = regulation.bands;
    const key = regulation.bands.length === 1 && share === 1 ? from : regulation;
    let byAge = this.vulnerabilities.get(key);
    if (!byAge) {
      const bands = keptBands(regulation, this.sex.gear.smallestKept);
      byAge = this.ages.map(({ length }) => vulnerability(this.sex.gear, bands, length));
      if (this.vulnerabilities.size >= MOST_REMEMBERED_REGULATIONS) this.vulnerabilities.clear();
      this.vulnerabilities.set(key, byAge);
    }
    return byAge;
  }

  /** For one fish that reaches age `from`, until its birthday at `to`. Each year harvest comes first, then discard deaths, then natural deaths. */
  follow(regulation: Regulation, F: number, needs: Needs, from = this.sex.recruitAge, to = Infinity): Totals {
    const U = conditional(F);
    const byAge = this.vulnerabilityByAge(regulation);
    const { gear, recruitAge, sizes } = this.sex;
    const totals = new Totals();
    const year = new SpanSums();
    year.number = 1;
    const end = Math.min(this.ages.length, to - recruitAge);
    for (let index = from - recruitAge; index < end; index++) {
      const fish = this.ages[index];
      const harvest = U * byAge[index].kept;
      const caught = U * byAge[index].caught;
      const discardDeaths = (1 - harvest) * Math.min(1, (caught - harvest) * gear.discardMortality);
      const escaped = 1 - harvest - discardDeaths;
      // Survival is that of the age being left; Allen et al.'s equation 5 prints the next age's.
      const survival = escaped * fish.survival;
      if (!needs.counts) {
        totals.yield += totals.survivors * (harvest * fish.weight);
        totals.eggs += totals.survivors * fish.eggs;
        totals.survivors *= survival;
        continue;
      }
      year.biomass = fish.weight;
      year.eggs = fish.eggs;
      year.harvest = harvest;
      year.yield = harvest * fish.weight;
      year.harvestedLength = harvest * fish.length;
      year.roe = harvest * fish.roe;
      year.catch = caught;
      year.discardDeaths = discardDeaths;
      year.naturalDeaths = escaped * (1 - fish.survival);
      totals.add(year, survival, fish.length, sizes);
    }
    return totals;
  }

  legalYears(regulation: Regulation): number {
    const shortest =
      keptBands(regulation, this.sex.gear.smallestKept).find((band) => band.share > 0)?.from ?? Infinity;
    // Under a soft limit some fish are kept though none reaches it.
    return (
      this.ages.length -
      Math.max(
        0,
        this.ages.findIndex(({ length }) => length >= shortest),
      )
    );
  }

  /** Yield changes most where a limit passes an age's length, so each gap between two ages gets a trial. */
  trialLimits(): number[] {
    const lengths = [0, ...this.ages.map(({ length }) => length)];
    return [0, ...lengths.slice(1).map((length, index) => (length + lengths[index]) / 2), lengths.at(-1)!];
  }
}

export const annualModel = {
  rateKind: "u",
  prepare(system, values) {
    const stock = buildStock(system, values);
    return new Equilibrium(
      stock,
      stock.sexes.map((sex) => new AnnualCohort(sex)),
    );
  },
} satisfies PopulationModel;
