import { reweigh, type ScoredObjective } from "../decision/decide";
import { normalised } from "../decision/objectives";
import { switchPoints } from "./switch-points";

/** A share of the total weight at which another regulation becomes the best. */
export interface WeightSwitch {
  share: number;
  to: number;
}

export interface WeightRange {
  share: number;
  /** Absent where no weight in that direction changes the choice. */
  lower?: WeightSwitch;
  higher?: WeightSwitch;
}

/** How far each objective's weight must move, with the others kept in proportion, to change the choice. */
export function weightRanges(
  objectives: readonly Pick<ScoredObjective, "meanScores">[],
  weights: readonly number[],
): WeightRange[] {
  const now = reweigh(objectives, weights);
  return normalised(weights).map((share, moved) => {
    if (share === 1) return { share };
    const towards = (end: number, utilities: number[]): WeightSwitch | undefined => {
      const [first] = switchPoints([share, end], [now, utilities]).switches;
      return first && { share: first.x, to: first.to };
    };
    const without = reweigh(
      objectives,
      weights.map((weight, index) => (index === moved ? 0 : weight)),
    );
    return { share, lower: towards(0, without), higher: towards(1, objectives[moved].meanScores) };
  });
}
