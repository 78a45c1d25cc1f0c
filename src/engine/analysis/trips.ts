import gammaln from "@stdlib/math-base-special-gammaln";

export interface TripChance {
  fish: number;
  exactly: number;
  atLeast: number;
}

/** The chances of 0 to `upTo` fish in a trip, if fish fall to trips at random: Poisson (Allen et al. 2009). */
export function tripChances(fishPerTrip: number, upTo: number): TripChance[] {
  const exactly = (fish: number) =>
    fishPerTrip === 0
      ? Number(fish === 0)
      : Math.exp(fish * Math.log(fishPerTrip) - fishPerTrip - gammaln(fish + 1));
  // Past the mean, 1 less the chances so far would be rounding error, so the tail is summed instead.
  const tail = (from: number) => {
    let sum = 0;
    for (let fish = from, term = exactly(from); term > 1e-17 * sum; term *= fishPerTrip / ++fish) sum += term;
    return sum;
  };
  let fewer = 0;
  return Array.from({ length: upTo + 1 }, (_, fish) => {
    const chance = { fish, exactly: exactly(fish), atLeast: fish > fishPerTrip ? tail(fish) : 1 - fewer };
    fewer += chance.exactly;
    return chance;
  });
}
