import { type Growth, lengthAtAge } from "../biology/growth";
import type { NaturalMortality } from "../biology/mortality";
import type { PowerLaw } from "../biology/power-law";
import type { Fecundity, Maturity } from "../biology/reproduction";
import type { Gear } from "../regulation/gear";
import type { Rate } from "../regulation/rate";

/** One sex of a stock, or the whole of it. Millimetres, kilograms and years. */
export interface Sex {
  /** Of the stock's recruits. */
  share: number;
  recruitAge: number;
  tmax: number;
  growth: Growth;
  weight: PowerLaw;
  mortality: NaturalMortality;
  /** The stock's own fishing rate, used when none is asked for. */
  rate?: Rate;
  gear: Gear;
  /** Absent in males, which add neither eggs nor roe. */
  maturity?: Maturity;
  fecundity: Fecundity;
  roe?: PowerLaw;
  spawningInterval: number;
  /** Infinity where a size class is not given. */
  sizes: { stock: number; quality: number; trophy: number };
  /** For each kg. */
  prices: { flesh: number; roe: number };
}

/** A stock of the continuous or annual model, with every value settled. */
export interface Stock {
  recruits: number;
  /** Absent when recruitment does not depend on the stock. */
  compensationRatio?: number;
  recruitmentSd: number;
  /** One for the whole stock, or females and then males. */
  sexes: Sex[];
}

/** The length of the oldest fish. */
export function greatestLength(stock: Stock): number {
  return Math.max(...stock.sexes.map((sex) => lengthAtAge(sex.growth, sex.tmax)));
}
