import type { Sex } from "../stock/stock";

/** What happens to a cohort over a span of ages. Standing quantities are summed over time, in years. */
export class SpanSums {
  number = 0;
  biomass = 0;
  harvest = 0;
  yield = 0;
  harvestedLength = 0;
  catch = 0;
  discardDeaths = 0;
  naturalDeaths = 0;
  roe = 0;
  eggs = 0;
}

/** A cohort's sums over all its spans, for each fish at the start. */
export class Totals extends SpanSums {
  qualityHarvest = 0;
  stockNumber = 0;
  qualityNumber = 0;
  trophyNumber = 0;
  trophyBiomass = 0;
  trophyCatch = 0;
  /** Alive at the end. */
  survivors = 1;

  /** Adds a span that the survivors so far enter, and throughout which they are in the size classes of `length`. */
  add(span: SpanSums, survival: number, length: number, sizes: Sex["sizes"]): void {
    const alive = this.survivors;
    addSums(this, span, alive);
    if (length >= sizes.stock) this.stockNumber += alive * span.number;
    if (length >= sizes.quality) {
      this.qualityNumber += alive * span.number;
      this.qualityHarvest += alive * span.harvest;
    }
    if (length >= sizes.trophy) {
      this.trophyNumber += alive * span.number;
      this.trophyBiomass += alive * span.biomass;
      this.trophyCatch += alive * span.catch;
    }
    this.survivors = alive * survival;
  }
}

/** The totals that a metric can be made from. */
export type Total = Exclude<keyof Totals, "add" | "survivors" | "number" | "eggs">;

/** Adds the whole lives of so many more recruits. */
export function addLives(totals: Totals, life: Totals, recruits: number): void {
  addSums(totals, life, recruits);
  totals.qualityHarvest += recruits * life.qualityHarvest;
  totals.stockNumber += recruits * life.stockNumber;
  totals.qualityNumber += recruits * life.qualityNumber;
  totals.trophyNumber += recruits * life.trophyNumber;
  totals.trophyBiomass += recruits * life.trophyBiomass;
  totals.trophyCatch += recruits * life.trophyCatch;
}

function addSums(totals: SpanSums, sums: SpanSums, fish: number): void {
  totals.number += fish * sums.number;
  totals.biomass += fish * sums.biomass;
  totals.harvest += fish * sums.harvest;
  totals.yield += fish * sums.yield;
  totals.harvestedLength += fish * sums.harvestedLength;
  totals.catch += fish * sums.catch;
  totals.discardDeaths += fish * sums.discardDeaths;
  totals.naturalDeaths += fish * sums.naturalDeaths;
  totals.roe += fish * sums.roe;
  totals.eggs += fish * sums.eggs;
}
