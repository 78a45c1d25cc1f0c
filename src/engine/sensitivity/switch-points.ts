import { highest } from "../decision/decide";

/** A place along a profile where another regulation becomes the best. */
export interface SwitchPoint {
  x: number;
  utility: number;
  from: number;
  to: number;
}

/** Follows the highest of the regulations' lines, taken as straight between the points that were run. */
export function switchPoints(
  xs: readonly number[],
  utilities: readonly (readonly number[])[],
): { first: number; switches: SwitchPoint[] } {
  const [first] = highest(utilities[0]);
  const switches: SwitchPoint[] = [];
  let leader = first;
  for (let index = 1; index < xs.length; index++) {
    const [start, end] = [utilities[index - 1], utilities[index]];
    while (!highest(end).includes(leader)) {
      const crossings = end.map((utility, rival) => {
        const behind = Math.max(0, start[leader] - start[rival]);
        return utility > end[leader] ? behind / (behind + utility - end[leader]) : Infinity;
      });
      const part = Math.min(...crossings);
      const to = crossings.indexOf(part);
      switches.push({
        x: xs[index - 1] + part * (xs[index] - xs[index - 1]),
        utility: start[leader] + part * (end[leader] - start[leader]),
        from: leader,
        to,
      });
      leader = to;
    }
  }
  return { first, switches };
}
