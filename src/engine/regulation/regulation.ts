/** From this length in mm up to the next band's, this share of the fishing rate applies. */
export interface Band {
  from: number;
  share: number;
}

/** Bands in ascending order; shorter fish than the first are protected. */
export interface Regulation {
  bands: readonly Band[];
}

/** A regulation to try, or whichever one each system has now. */
export type Candidate = Regulation | "current";

export function minimumLength(length: number): Regulation {
  return { bands: [{ from: length, share: 1 }] };
}

export function harvestSlot(from: number, to: number): Regulation {
  return {
    bands: [
      { from, share: 1 },
      { from: to, share: 0 },
    ],
  };
}

export function protectedSlot(from: number, to: number): Regulation {
  return {
    bands: [
      { from: 0, share: 1 },
      { from, share: 0 },
      { from: to, share: 1 },
    ],
  };
}

export const NO_LIMIT = minimumLength(0);

/** The bands that remain when anglers keep no fish shorter than `smallestKept`. */
export function keptBands({ bands }: Regulation, smallestKept: number): readonly Band[] {
  if (bands[0].from >= smallestKept) return bands;
  return bands
    .filter((_, index) => (bands[index + 1]?.from ?? Infinity) > smallestKept)
    .map(({ from, share }) => ({ from: Math.max(from, smallestKept), share }));
}

/** The same rule with no band that repeats the share before it. */
export function changesOfShare({ bands }: Regulation): Band[] {
  return bands.filter((band, index) => band.share !== (bands[index - 1]?.share ?? 0));
}

/** Equal for two regulations that protect the same fish, however they were written. */
export function regulationKey(regulation: Regulation): string {
  return changesOfShare(regulation)
    .map(({ from, share }) => `${from.toPrecision(10)}:${share}`)
    .join(";");
}
