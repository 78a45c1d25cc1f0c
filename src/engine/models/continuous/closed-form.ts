import { lengthAtAge, type VonBertalanffy } from "../../biology/growth";
import { atLength, type PowerLaw } from "../../biology/power-law";
import { shareMature } from "../../biology/reproduction";
import { hasKnifeEdges, vulnerability } from "../../regulation/gear";
import type { Sex } from "../../stock/stock";
import type { Needs } from "../model";
import { SpanSums, Totals } from "../totals";
import { growthIntegral } from "./growth-integral";
import { type Fishery, sideLength } from "./spans";

/** True when mortality is constant within each span and everything summed is a power of von Bertalanffy length. */
export function hasClosedForm(sex: Sex, needs: Pick<Needs, "eggs" | "roe">): boolean {
  if (sex.growth.form !== "von Bertalanffy" || sex.mortality.lorenzen || !hasKnifeEdges(sex.gear))
    return false;
  if (!sex.maturity) return true;
  return !((needs.eggs || needs.roe) && sex.maturity.sd > 0) && !(needs.eggs && "terms" in sex.fecundity);
}

/** Reused from span to span, since making one costs as much as filling it. */
const sums = new SpanSums();

/** Beverton and Holt's model for any exponent b (Jones 1957), span by span. */
export function followExactly({ sex, bands, F }: Fishery, ages: number[], needs: Needs): Totals {
  const growth = sex.growth as VonBertalanffy;
  const { Linf, K } = growth;
  const { M } = sex.mortality;
  const totals = new Totals();
  let start = lengthAtAge(growth, ages[0]) / Linf;
  for (let index = 1; index < ages.length; index++) {
    const years = ages[index] - ages[index - 1];
    const end = lengthAtAge(growth, ages[index]) / Linf;
    const middleAge = ages[index] - years / 2;
    // Before t0 fish have no length, and rounding must not give them one.
    const grows = middleAge > growth.t0;
    const length = grows ? sideLength(sex, (Linf * (start + end)) / 2) : 0;
    const { kept, caught } = vulnerability(sex.gear, bands, length);
    const harvestRate = F * kept;
    const discardRate = F * (caught - kept) * sex.gear.discardMortality;
    const Z = M + harvestRate + discardRate;
    const survival = Math.exp(-Z * years);
    const span = { years, start, end, K, Z, survival };
    const summed = (law: PowerLaw) => (grows ? atLength(law, Linf) * growthIntegral(span, law.b) : 0);

    sums.biomass = sums.yield = sums.harvestedLength = sums.roe = sums.eggs = 0;
    sums.number = -Math.expm1(-Z * years) / Z;
    sums.harvest = harvestRate * sums.number;
    sums.catch = F * caught * sums.number;
    sums.discardDeaths = discardRate * sums.number;
    sums.naturalDeaths = M * sums.number;
    const spawning = shareMature(sex.maturity, middleAge, length) / sex.spawningInterval;
    const eggsAreWeight = sex.fecundity === sex.weight;
    if (harvestRate > 0 || needs.biomass || (needs.eggs && spawning > 0 && eggsAreWeight))
      sums.biomass = summed(sex.weight);
    if (harvestRate > 0 && grows) {
      sums.yield = harvestRate * sums.biomass;
      // Integrating d(NL)/dt = K Linf N - (Z + K) N L gives the sum of length from the span's two ends.
      const summedLength =
        years * (Z + K) < 0.01
          ? growthIntegral(span, 1)
          : (K * sums.number + start - survival * end) / (Z + K);
      sums.harvestedLength = harvestRate * Linf * summedLength;
      if (needs.roe && sex.roe && spawning > 0) sums.roe = harvestRate * spawning * summed(sex.roe);
    }
    if (needs.eggs && spawning > 0)
      sums.eggs = spawning * (eggsAreWeight ? sums.biomass : summed(sex.fecundity as PowerLaw));
    totals.add(sums, survival, length, sex.sizes);
    start = end;
  }
  return totals;
}
