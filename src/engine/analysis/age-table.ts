import { eggsPerSpawner, shareMature } from "../biology/reproduction";
import { vulnerability } from "../regulation/gear";
import type { Rate } from "../regulation/rate";
import { keptBands, type Regulation } from "../regulation/regulation";
import type { System } from "../stock/system";
import { KILOGRAMS_PER, MILLIMETRES_PER, outputWeightUnit } from "../units";
import { Life } from "./life";

/** In the user's units. States are those on reaching the age; flows are those until the next age. */
export interface AgeRow {
  sex: "female" | "male" | "both";
  age: number;
  length: number;
  weight: number;
  /** To the next age, without fishing. */
  survival: number;
  /** Shares of the fishing rate at which fish are caught, before voluntary release is added, and kept. */
  captureVulnerability: number;
  harvestVulnerability: number;
  survivorshipUnfished: number;
  survivorshipFished: number;
  /** For each fish, mature or not: a count, or the weight that stands in for one. */
  eggs: number;
  numbers: number;
  harvest: number;
  yield: number;
  catch: number;
  discardDeaths: number;
  naturalDeaths: number;
  roe: number;
}

/** The stock at equilibrium, a row for each age of each sex. Its flows sum to the metrics of the same names. */
export function ageTable(system: System, regulation: Regulation, rate: Rate | undefined): AgeRow[] {
  const life = new Life(system, regulation, "An age table");
  const recruitment = life.recruitment(rate);
  const kg = KILOGRAMS_PER[outputWeightUnit(system.units)];
  const { sexes } = life.stock;
  return sexes.flatMap((sex, index) => {
    const unfished = life.stages(index, { kind: "F", value: 0 }, "whole ages");
    const bands = keptBands(regulation, sex.gear.smallestKept);
    const eggUnit = sex.fecundity === sex.weight || sex.fecundity === sex.roe ? kg : 1;
    const alive = { unfished: 1, fished: 1 };
    return life.stages(index, rate, "whole ages").map(({ age, length, weight, fate }, stage): AgeRow => {
      const { kept, caught } = vulnerability(sex.gear, bands, length);
      const spawning = shareMature(sex.maturity, age, length) / sex.spawningInterval;
      const numbers = recruitment * sex.share * alive.fished;
      const row: AgeRow = {
        sex: sexes.length === 1 ? "both" : index === 0 ? "female" : "male",
        age,
        length: length / MILLIMETRES_PER[system.units.length],
        weight: weight / kg,
        survival: unfished[stage].fate.survivors,
        captureVulnerability: caught / (1 + sex.gear.releaseRatio),
        harvestVulnerability: kept,
        survivorshipUnfished: alive.unfished,
        survivorshipFished: alive.fished,
        eggs: (spawning * eggsPerSpawner(sex.fecundity, length, weight)) / eggUnit,
        numbers,
        harvest: numbers * fate.harvest,
        yield: (numbers * fate.yield) / kg,
        catch: numbers * fate.catch,
        discardDeaths: numbers * fate.discardDeaths,
        naturalDeaths: numbers * fate.naturalDeaths,
        roe: (numbers * fate.roe) / kg,
      };
      alive.unfished *= row.survival;
      alive.fished *= fate.survivors;
      return row;
    });
  });
}
