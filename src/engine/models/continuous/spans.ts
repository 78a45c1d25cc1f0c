import { ageAtLength } from "../../biology/growth";
import type { Band } from "../../regulation/regulation";
import type { Sex } from "../../stock/stock";

/** One sex, fished at one rate under one regulation. */
export interface Fishery {
  sex: Sex;
  bands: readonly Band[];
  F: number;
}

/** A logistic curve is flat, to 4e-11, this many sd from its middle. */
const FLAT_BEYOND = 24;

/** The ages, from `from` to `to`, between which no knife edge or size class is crossed and no steep curve is hidden. */
export function spanEnds({ sex, bands }: Fishery, from: number, to: number): number[] {
  const ages = [from, to];
  const addAge = (age: number) => {
    if (!(age > from && age < to)) return;
    if (ages.includes(age)) return;
    let index = ages.length;
    for (; ages[index - 1] > age; index--) ages[index] = ages[index - 1];
    ages[index] = age;
  };
  const addLength = (length: number) => {
    if (length >= 0 && length < Infinity) addAge(ageAtLength(sex.growth, length));
  };
  const addEdge = (middle: number, sd: number, add = addLength) => {
    add(middle);
    if (sd === 0) return;
    add(middle - FLAT_BEYOND * sd);
    add(middle + FLAT_BEYOND * sd);
  };
  const { gear, maturity, sizes } = sex;
  addLength(0);
  for (const band of bands) addEdge(band.from, gear.limitCv * band.from);
  if (gear.capture) addEdge(gear.capture.length, gear.capture.sd);
  if (gear.dome) addEdge(gear.dome.length, gear.dome.sd);
  if (maturity) addEdge(maturity.middle, maturity.sd, maturity.by === "age" ? addAge : addLength);
  addLength(sizes.stock);
  addLength(sizes.quality);
  addLength(sizes.trophy);
  return ages;
}

/** A length inside a span, which settles its side of each knife edge. Old fish round to Linf, but never reach it. */
export function sideLength({ growth }: Sex, length: number): number {
  return "Linf" in growth ? Math.min(length, growth.Linf * (1 - Number.EPSILON)) : length;
}
