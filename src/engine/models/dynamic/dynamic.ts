import { lengthAtAge, type VonBertalanffy } from "../../biology/growth";
import { atLength } from "../../biology/power-law";
import { InputError } from "../../errors";
import { formatNumber } from "../../format";
import { mean, standardDeviation } from "../../numerics/statistics";
import { type Gear, vulnerability } from "../../regulation/gear";
import { finiteRate, type Rate } from "../../regulation/rate";
import { keptBands, NO_LIMIT, type Regulation } from "../../regulation/regulation";
import { buildRate, inMillimetres, type SexValues, valueOrDefault } from "../../stock/build-stock";
import type { System } from "../../stock/system";
import { lognormalDeviate } from "../../uncertainty/distributions";
import { MILLIMETRES_PER } from "../../units";
import type { Metrics } from "../metrics";
import { type Population, type PopulationModel, requireRate } from "../model";

export const FEMALE_SHARE = 0.5;
export const SETTLING_YEARS = 100;

/** Length and eggs at each age from 0, under one growth curve. */
interface Sizes {
  lengths: number[];
  eggs: number[];
}

/** The shares of each age that may be kept, that are harvested, and that reach the next age. */
interface Fates {
  legal: number[];
  harvested: number[];
  survival: number[];
}

/** Fish per hectare by age, a year at a time, with density-dependent fry survival (Peterson and Evans 2003, Table 2). */
class DynamicPopulation implements Population {
  private readonly mm: number;
  private readonly gear: Gear;
  private readonly firstAdultAge: number;
  private readonly usual: Sizes;
  private readonly fast: Sizes;
  private readonly youngPerEgg: number;

  constructor(
    private readonly system: System,
    private readonly values: SexValues,
    private readonly noise?: (event: number) => number,
  ) {
    this.mm = MILLIMETRES_PER[system.units.length];
    this.gear = {
      smallestKept: (values["smallest kept"] ?? 0) * this.mm,
      limitCv: 0,
      discardMortality: 0,
      releaseRatio: 0,
    };
    this.firstAdultAge = Math.ceil(values["maturity age"]!);
    if (this.firstAdultAge > values.tmax!) {
      throw new InputError(
        `maturity age is ${formatNumber(values["maturity age"]!)}; it must not be above tmax, ${formatNumber(values.tmax!)}.`,
      );
    }
    this.usual = this.sizes(values.Linf!, values.K!, values.t0);
    this.fast = values["fast Linf"]
      ? this.sizes(values["fast Linf"], values["fast K"]!, values["fast t0"])
      : this.usual;
    this.youngPerEgg = values["hatching success"]! * values["fry survival"]!;
  }

  evaluate(regulation: Regulation, asked: Rate | undefined): Metrics {
    const { values } = this;
    const U = finiteRate(requireRate(asked ?? buildRate(values, 0)));
    const numbers = this.startingNumbers(U);
    const usualFates = this.fates(this.usual, regulation, U);
    const fastFates = this.fast === this.usual ? usualFates : this.fates(this.fast, regulation, U);
    const sparse = (values["fast growth below"] ?? 0) * values["initial adults"]!;
    const sd = this.noise ? (values["fecundity sd"] ?? 0) : 0;

    const adults = new Array<number>(Math.floor(valueOrDefault(values, "years")));
    let isFast = false;
    for (let year = 0, last = values["initial adults"]!; year < adults.length; year++) {
      isFast = (values["fast growth"] ?? 0) >= 0.5 || last < sparse;
      const luck = sd > 0 ? lognormalDeviate(sd, this.noise!(year)) : 1;
      this.advance(numbers, isFast ? this.fast : this.usual, isFast ? fastFates : usualFates, luck);
      adults[year] = last = this.adults(numbers);
    }

    const { lengths } = isFast ? this.fast : this.usual;
    const { legal, harvested } = isFast ? fastFates : usualFates;
    const trophyLength = (values["trophy length"] ?? Infinity) * this.mm;
    const total = (share: (age: number) => number) =>
      numbers.reduce((sum, fish, age) => sum + fish * share(age), 0);
    const meanAdults = mean(adults);
    return {
      harvest: total((age) => harvested[age]),
      "trophy number": total((age) => Number(lengths[age] >= trophyLength)),
      "legal density": total((age) => Number(legal[age] > 0)),
      "adult density": adults.at(-1),
      "adult cv": (100 * standardDeviation(adults, meanAdults)) / meanAdults,
    };
  }

  private sizes(Linf: number, K: number, t0 = 0): Sizes {
    const growth: VonBertalanffy = { form: "von Bertalanffy", Linf: Linf * this.mm, K, t0 };
    const fecundity = inMillimetres(this.values["fecundity a"]!, this.values["fecundity b"]!, this.mm);
    const sizes: Sizes = { lengths: [], eggs: [] };
    for (let age = 0; age <= this.values.tmax!; age++) {
      sizes.lengths.push(lengthAtAge(growth, age));
      sizes.eggs.push(age >= this.firstAdultAge ? FEMALE_SHARE * atLength(fecundity, sizes.lengths[age]) : 0);
    }
    return sizes;
  }

  /** Young of the year are never fished, whatever the regulation. */
  private fates({ lengths }: Sizes, regulation: Regulation, U: number): Fates {
    const bands = keptBands(regulation, this.gear.smallestKept);
    const fates: Fates = { legal: [0], harvested: [0], survival: [this.values["overwinter survival"]!] };
    for (let age = 1; age < lengths.length; age++) {
      const { kept } = vulnerability(this.gear, bands, lengths[age]);
      const natural =
        age < this.firstAdultAge ? this.values["juvenile mortality"]! : this.values["adult mortality"]!;
      fates.legal.push(kept);
      fates.harvested.push(U * kept);
      fates.survival.push((1 - U * kept) * (1 - natural));
    }
    return fates;
  }

  /** Autumn to autumn: every age moves up, the oldest dies, and the adults' young arrive. */
  private advance(numbers: number[], { eggs }: Sizes, { survival }: Fates, luck: number): void {
    let laid = 0;
    for (let age = numbers.length - 1; age > 0; age--) {
      numbers[age] = numbers[age - 1] * survival[age - 1];
      laid += numbers[age] * eggs[age];
    }
    const young = laid * luck * this.youngPerEgg;
    // Table 2 omits the leading factor, without which no capacity could be reached.
    numbers[0] = young > 0 ? -young * Math.expm1(-this.values["fry capacity"]! / young) : 0;
  }

  private adults(numbers: number[]): number {
    let sum = 0;
    for (let age = this.firstAdultAge; age < numbers.length; age++) sum += numbers[age];
    return sum;
  }

  /** The stable age distribution under the stock's own regulation, scaled to the initial adult density. */
  private startingNumbers(U: number): number[] {
    const ownRate = buildRate(this.values, 0);
    const before = this.values["initial u"] ?? (ownRate ? finiteRate(ownRate) : U);
    const fates = this.fates(this.usual, this.system.regulation ?? NO_LIMIT, before);
    const numbers = [this.values["fry capacity"]!];
    for (let age = 1; age < fates.survival.length; age++)
      numbers.push(numbers[age - 1] * fates.survival[age - 1]);
    for (let year = 0; year < SETTLING_YEARS; year++) this.advance(numbers, this.usual, fates, 1);
    const adults = this.adults(numbers);
    return numbers.map((fish) => (adults > 0 ? (fish * this.values["initial adults"]!) / adults : 0));
  }
}

export const dynamicModel: PopulationModel = {
  rateKind: "u",
  prepare: (system, values, noise) => new DynamicPopulation(system, values, noise),
};
