/* src/engine/models/dynamic/dynamic.ts, for columns. */

import { FEMALE_SHARE, SETTLING_YEARS } from "../../models/dynamic/dynamic";
import { PARAMETERS } from "../../stock/parameters";
import { noiseKey } from "../../uncertainty/draw";
import {
  add,
  conditional,
  divide,
  exp,
  ifPositive,
  isAtLeast,
  isPositive,
  max,
  multiply,
  product,
  quotient,
  scoreOf,
  sqrt,
  subtract,
  sum,
} from "../recording/arithmetic";
import { insist, insistFixed, NotCovered, type Value } from "../recording/tape";
import { drawn } from "../uncertainty/values";
import { finiteRate, lengthAtAge, vulnerability } from "./annual";
import { type Outcome, type Population, ratio, remembered } from "./equilibrium";
import { atLength, type Band, type Read, type Reader, readRate } from "./stock";

/** One age under one growth curve, regulation and rate. */
type Age = Record<"eggs" | "survival" | "legal" | "harvested" | "isTrophy", Value>;

function readBiology(read: Read, mm: number) {
  const curve = (Linf: Value, K: Value, t0: Value = 0) =>
    ({ form: "von Bertalanffy", Linf: multiply(Linf, mm), K, t0 }) as const;
  const usual = curve(read("Linf")!, read("K")!, read("t0"));
  const [fastLinf, trophyLength] = [read("fast Linf"), read("trophy length")];
  const tmax = insistFixed(read("tmax")!);
  return {
    usual,
    fast: fastLinf ? curve(fastLinf, read("fast K")!, read("fast t0")) : usual,
    ages: Math.floor(tmax) + 1,
    firstAdultAge: insist(Math.ceil(insistFixed(read("maturity age")!)), 1, tmax) as number,
    fecundity: { a: multiply(read("fecundity a")!, FEMALE_SHARE), b: read("fecundity b")!, unit: mm },
    youngPerEgg: multiply(read("hatching success")!, read("fry survival")!),
    capacity: read("fry capacity")!,
    survival: {
      young: read("overwinter survival")!,
      juvenile: subtract(1, read("juvenile mortality")!),
      adult: subtract(1, read("adult mortality")!),
    },
    gear: { smallestKept: multiply(read("smallest kept") ?? 0, mm), limitCv: 0 },
    trophyLength: trophyLength && multiply(trophyLength, mm),
  };
}

type Biology = ReturnType<typeof readBiology>;

function agesOf(biology: Biology, growth: Biology["usual"], bands: Band[], U: Value): Age[] {
  const { survival, trophyLength } = biology;
  return Array.from({ length: biology.ages }, (_, age) => {
    const length = lengthAtAge(growth, age);
    const isAdult = age >= biology.firstAdultAge;
    const legal = age > 0 ? vulnerability(biology.gear, bands, length).kept : 0;
    const harvested = multiply(U, legal);
    const natural = isAdult ? survival.adult : age > 0 ? survival.juvenile : survival.young;
    return {
      eggs: isAdult ? atLength(biology.fecundity, length) : 0,
      survival: multiply(subtract(1, harvested), natural),
      legal: isPositive(legal),
      harvested,
      isTrophy: trophyLength ? isAtLeast(length, trophyLength) : 0,
    };
  });
}

/** `of` gives something about an age in this year. */
function advance(
  biology: Biology,
  numbers: Value[],
  of: (age: number, what: keyof Age) => Value,
  luck: Value,
): Value[] {
  const older = numbers.slice(0, -1).map((fish, age) => multiply(fish, of(age, "survival")));
  const young = product(
    sum(older.map((fish, age) => multiply(fish, of(age + 1, "eggs")))),
    luck,
    biology.youngPerEgg,
  );
  return [multiply(young, conditional(quotient(biology.capacity, young))), ...older];
}

function variation(values: Value[]): Outcome {
  const mean = divide(sum(values), values.length);
  const squares = sum(values.map((value) => multiply(subtract(value, mean), subtract(value, mean))));
  return ratio(multiply(100, sqrt(divide(squares, values.length - 1))), mean);
}

/** `ownBands` is the regulation in force before the start. */
export function dynamicPopulation(reader: Reader, ownBands: Band[], seed: number): Population {
  const read = reader.of();
  const biology = readBiology(read, reader.mm);
  const U = finiteRate(readRate(read, 0));
  const initialAdults = read("initial adults")!;
  const years = Math.floor(insistFixed(read("years") ?? PARAMETERS.years.default!));
  const sd = read("fecundity sd") ?? 0;
  const isAlwaysFast = isAtLeast(read("fast growth") ?? 0, 0.5);
  const sparse = multiply(read("fast growth below") ?? 0, initialAdults);
  const adultsOf = (numbers: Value[]) => sum(numbers.slice(biology.firstAdultAge));

  const before = agesOf(biology, biology.usual, ownBands, read("initial u") ?? U);
  let settled: Value[] = [biology.capacity];
  for (let age = 1; age < biology.ages; age++)
    settled.push(multiply(settled[age - 1], before[age - 1].survival));
  for (let year = 0; year < SETTLING_YEARS; year++)
    settled = advance(biology, settled, (age, what) => before[age][what], 1);
  const scale = quotient(initialAdults, adultsOf(settled));
  const start = settled.map((fish) => multiply(fish, scale));

  return (bands) => {
    const [usual, fast] = [biology.usual, biology.fast].map((growth) => agesOf(biology, growth, bands, U));
    let isFast: Value = 0;
    const of = (age: number, what: keyof Age) => ifPositive(isFast, fast[age][what], usual[age][what]);
    let numbers = start;
    const adults: Value[] = [];
    for (let year = 0; year < years; year++) {
      isFast = max(isAlwaysFast, subtract(sparse, adults.at(-1) ?? initialAdults));
      const luck = exp(multiply(sd, add(scoreOf(drawn(noiseKey(seed, year))), multiply(sd, -0.5))));
      numbers = advance(biology, numbers, of, luck);
      adults.push(adultsOf(numbers));
    }
    const total = (what: keyof Age) => ({
      value: sum(numbers.map((fish, age) => multiply(fish, of(age, what)))),
    });
    return remembered((name) => {
      if (name === "harvest") return total("harvested");
      if (name === "trophy number") return total("isTrophy");
      if (name === "legal density") return total("legal");
      if (name === "adult density") return { value: adults.at(-1)! };
      if (name === "adult cv") return variation(adults);
      throw new NotCovered(name);
    });
  };
}
