/** The values that a quantity may take. `above` and `below` exclude their ends; `min` and `max` include them. */
export interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  below?: number;
}

export function isWithin(value: number, { min, above, max, below }: Bounds): boolean {
  return (
    Number.isFinite(value) &&
    (min === undefined || value >= min) &&
    (above === undefined || value > above) &&
    (max === undefined || value <= max) &&
    (below === undefined || value < below)
  );
}

export function endsOf(bounds: Bounds): [low: number, high: number] {
  return [bounds.min ?? bounds.above ?? -Infinity, bounds.max ?? bounds.below ?? Infinity];
}

/** Completes "it must be ...". */
export function describeBounds({ min, above, max, below }: Bounds): string {
  const parts = [
    min !== undefined && `at least ${min}`,
    above !== undefined && `above ${above}`,
    max !== undefined && `at most ${max}`,
    below !== undefined && `below ${below}`,
  ];
  return parts.filter(Boolean).join(" and ") || "a number";
}
