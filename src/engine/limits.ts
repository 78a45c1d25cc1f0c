import { InputError } from "./errors";
import { formatCount } from "./format";

/** Sizes past which YPR refuses at once. */
export const LIMITS = {
  maximumAge: 500,
  /** Longer than any fish in any unit. Excel's serial numbers for dates since 1955 are larger. */
  length: 20_000,
  systems: 100_000,
  regulations: 1_000,
  resultCells: 1_000_000,
  cellEvaluations: 2e7,
  studyEvaluations: 1e10,
  /** Replicates x regulations: a study keeps one set of regional metrics for each. */
  storedOutcomes: 1e7,
  expressionLength: 1_000,
  expressionDepth: 50,
  unzippedBytes: 200 * 1024 * 1024,
} as const;

export function checkLimit(count: number, limit: number, what: string, advice = ""): void {
  if (count > limit) {
    throw new InputError(
      `${formatCount(count)} ${what} is over the limit of ${formatCount(limit)}. ${advice}`.trim(),
    );
  }
}
