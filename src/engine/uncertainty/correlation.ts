import { dot } from "../numerics/dot";
import type { Correlation } from "../stock/system";
import { normalProbability, normalScore } from "./distributions";

/**
 * A Gaussian copula with these rank correlations, or undefined if no data could have them all at once.
 * Pairs that are not listed are uncorrelated.
 */
export function buildCorrelation(
  pairs: { names: [string, string]; rank: number }[],
): Correlation | undefined {
  const names = [...new Set(pairs.flatMap((pair) => pair.names))].sort();
  const target = (a: string, b: string) => {
    const rank = pairs.find((pair) => pair.names.includes(a) && pair.names.includes(b))?.rank ?? 0;
    // The correlation of normal scores that gives Spearman's rank correlation (Pearson 1907).
    return a === b ? 1 : 2 * Math.sin((Math.PI * rank) / 6);
  };
  const factor = names.map(() => names.map(() => 0));
  for (let row = 0; row < names.length; row++) {
    for (let column = 0; column <= row; column++) {
      const left = target(names[row], names[column]) - dot(factor[row], factor[column]);
      const pivot = factor[column][column];
      if (column < row ? pivot < 1e-7 && Math.abs(left) > 1e-7 : left < -1e-9) return undefined;
      factor[row][column] = column === row ? Math.sqrt(Math.max(0, left)) : pivot < 1e-7 ? 0 : left / pivot;
    }
  }
  return { names, factor };
}

/**
 * Turns independent probabilities, in the order of `names`, into correlated ones. If one of them is moved
 * somewhere else, the others follow it as far as their correlations say.
 */
export function correlate(
  { factor }: Correlation,
  independent: number[],
  moved?: { index: number; to: (probability: number) => number },
): number[] {
  const free = independent.map(normalScore);
  let scores = factor.map((row) => dot(row, free));
  if (moved) {
    const shift = normalScore(moved.to(normalProbability(scores[moved.index]))) - scores[moved.index];
    scores = scores.map((score, index) => score + shift * dot(factor[index], factor[moved.index]));
  }
  return scores.map((score) => Math.min(1 - 1e-16, Math.max(1e-16, normalProbability(score))));
}
