import { formatNumber, shortest } from "../format";
import { type LengthUnit, MILLIMETRES_PER } from "../units";
import type { Rate } from "./rate";
import { type Candidate, changesOfShare, type Regulation } from "./regulation";

/** A regulation as a user would type it, with bare lengths in this unit. */
export function regulationEntry({ bands }: Regulation, unit: LengthUnit): string | number {
  const at = bands.map(({ from }) => shortest(from / MILLIMETRES_PER[unit]));
  const shares = bands.map(({ share }) => share).join();
  if (shares === "1") return at[0] || "none";
  if (shares === "1,0") return at[0] ? `harvest ${at[0]}-${at[1]}` : `max ${at[1]}`;
  if (shares === "1,0,1" && at[0] === 0) return `protect ${at[1]}-${at[2]}`;
  return `bands ${bands.map(({ share }, index) => `${at[index]}:${share}`).join("; ")}`;
}

/** A regulation as reports name it. */
export function describeRegulation(candidate: Candidate, unit: LengthUnit): string {
  if (candidate === "current") return "current rule";
  const bands = changesOfShare(candidate);
  const at = bands.map(({ from }) => formatNumber(from / MILLIMETRES_PER[unit], 5));
  const fromZero = bands[0]?.from === 0;
  switch (bands.map(({ share }) => share).join()) {
    case "":
      return "no harvest";
    case "1":
      return fromZero ? "no limit" : `${at[0]} ${unit} minimum`;
    case "1,0":
      return fromZero ? `${at[1]} ${unit} maximum` : `harvest ${at[0]}-${at[1]} ${unit}`;
    case "1,0,1":
      return `protect ${at[1]}-${at[2]} ${unit}${fromZero ? "" : `, ${at[0]} minimum`}`;
    default:
      return `bands ${bands.map(({ share }, index) => `${at[index]}:${formatNumber(share, 3)}`).join("; ")} ${unit}`;
  }
}

export function describeRate(rate: Rate | undefined): string {
  return rate ? `${rate.kind} ${formatNumber(rate.value)}` : "own rate";
}
