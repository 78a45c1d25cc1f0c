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
    this.number += alive * span.number;
    this.biomass += alive * span.biomass;
    this.harvest += alive * span.harvest;
    this.yield += alive * span.yield;
    this.harvestedLength += alive * span.harvestedLength;
    this.catch += alive * span.catch;
    this.discardDeaths += alive * span.discardDeaths;
    this.naturalDeaths += alive * span.naturalDeaths;
    this.roe += alive * span.roe;
    this.eggs += alive * span.eggs;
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
