import { highest } from "../decision/decide";
import { type Sweep, weighScores } from "./what-if";

export interface TornadoEnd {
  label: string;
  /** Of the regulation under study. */
  utility: number;
  /** The best regulations there. */
  best: number[];
}

export interface TornadoBar {
  sweep: Sweep;
  low: TornadoEnd;
  high: TornadoEnd;
  swing: number;
}

/** How far each factor moves one regulation's expected utility, widest first. Named states give their worst and best. */
export function tornadoBars(
  sweeps: readonly Sweep[],
  weights: readonly number[],
  regulation: number,
): TornadoBar[] {
  const bars = sweeps.map((sweep) => {
    const ends = sweep.extremes.map(({ label, meanScores }) => {
      const utilities = weighScores(meanScores, weights);
      return { label, utility: utilities[regulation], best: highest(utilities) };
    });
    if (sweep.factor.states) ends.sort((a, b) => a.utility - b.utility);
    const [low, high] = [ends[0], ends.at(-1)!];
    return { sweep, low, high, swing: Math.abs(high.utility - low.utility) };
  });
  return bars.sort((a, b) => b.swing - a.swing);
}
