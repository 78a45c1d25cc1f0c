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
    this.addSums(span, alive);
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

  /** Adds the whole lives of so many more recruits. */
  include(life: Totals, recruits: number): void {
    this.addSums(life, recruits);
    this.qualityHarvest += recruits * life.qualityHarvest;
    this.stockNumber += recruits * life.stockNumber;
    this.qualityNumber += recruits * life.qualityNumber;
    this.trophyNumber += recruits * life.trophyNumber;
    this.trophyBiomass += recruits * life.trophyBiomass;
    this.trophyCatch += recruits * life.trophyCatch;
  }

  private addSums(sums: SpanSums, fish: number): void {
    this.number += fish * sums.number;
    this.biomass += fish * sums.biomass;
    this.harvest += fish * sums.harvest;
    this.yield += fish * sums.yield;
    this.harvestedLength += fish * sums.harvestedLength;
    this.catch += fish * sums.catch;
    this.discardDeaths += fish * sums.discardDeaths;
    this.naturalDeaths += fish * sums.naturalDeaths;
    this.roe += fish * sums.roe;
    this.eggs += fish * sums.eggs;
  }
}
