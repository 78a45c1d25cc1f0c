/** Infinite at steepness 1, where recruitment does not depend on the stock. */
export function compensationFromSteepness(steepness: number): number {
  return (4 * steepness) / (1 - steepness);
}

/**
 * Equilibrium Beverton-Holt recruitment as a share of the unfished level, in Botsford's form (Allen et al. 2009).
 * It is 0 once SPR falls to 1 / compensation ratio, where the stock collapses.
 */
export function relativeRecruitment(compensationRatio: number, spr: number): number {
  return Math.max(0, (compensationRatio - 1 / spr) / (compensationRatio - 1));
}
