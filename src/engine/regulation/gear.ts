import { step } from "../biology/logistic";
import type { Band } from "./regulation";

/** Which fish anglers catch and keep, and what release does to them. Lengths in mm. */
export interface Gear {
  smallestKept: number;
  capture?: { length: number; sd: number };
  dome?: { length: number; sd: number };
  limitCv: number;
  discardMortality: number;
  releaseRatio: number;
}

export function hasKnifeEdges({ capture, dome, limitCv }: Gear): boolean {
  return limitCv === 0 && !capture?.sd && !dome?.sd;
}

/** Shares of the full fishing rate at which fish of one length are kept, and caught. */
export interface Vulnerability {
  kept: number;
  caught: number;
}

/** Harvest and capture vulnerability (Allen et al. 2009; Stewart et al. 2016). See `step` for `side`. */
export function vulnerability(
  gear: Gear,
  bands: readonly Band[],
  length: number,
  side = length,
): Vulnerability {
  const escaping = gear.dome ? step(length, gear.dome.length, gear.dome.sd, side) : 0;
  let legal = 0;
  let beyond = escaping;
  for (let index = bands.length - 1; index >= 0; index--) {
    const { from, share } = bands[index];
    const reached = Math.max(step(length, from, gear.limitCv * from, side), escaping);
    legal += share * (reached - beyond);
    beyond = reached;
  }
  legal = Math.max(0, legal);
  const catchable = gear.capture
    ? Math.max(0, step(length, gear.capture.length, gear.capture.sd, side) - escaping)
    : legal;
  return { kept: Math.min(legal, catchable), caught: catchable * (1 + gear.releaseRatio) };
}
