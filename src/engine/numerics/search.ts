/** The zero of f between two points where its signs differ, to full precision, by the Illinois method. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  let [older, newer] = [low, high];
  let [atOlder, atNewer] = [f(low), f(high)];
  if (atOlder === 0) return low;
  if (!(atOlder * atNewer <= 0)) throw new RangeError("findRoot needs an interval that brackets a root.");
  for (
    let step = 0;
    step < 300 && atNewer !== 0 && Math.abs(newer - older) > 1e-15 * Math.abs(newer);
    step++
  ) {
    const next = newer - (atNewer * (newer - older)) / (atNewer - atOlder);
    const atNext = f(next);
    if (next === newer) break;
    if (atNext * atNewer < 0) [older, atOlder] = [newer, atNewer];
    else atOlder /= 2;
    [newer, atNewer] = [next, atNext];
  }
  return newer;
}

export interface Peak {
  at: number;
  value: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The highest point of f: the best of some ascending trial points, refined by golden section between its neighbours. */
export function findPeak(f: (x: number) => number, trials: readonly number[], steps = 40): Peak {
  let best: Peak = { at: trials[0], value: -Infinity };
  const probe = (at: number) => {
    const value = f(at);
    if (value > best.value) best = { at, value };
    return value;
  };
  trials.forEach(probe);
  const index = trials.indexOf(best.at);
  let [low, high] = [trials[index - 1] ?? best.at, trials[index + 1] ?? best.at];
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [probe(left), probe(right)];
  for (let step = 0; step < steps; step++) {
    if (atLeft >= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = probe(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = probe(right);
    }
  }
  return best;
}
