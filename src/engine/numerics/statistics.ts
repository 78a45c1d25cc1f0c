import { quickselect } from "d3-array";

export type Numbers = ArrayLike<number>;

/** The mean of the values that are defined, or NaN if none is. */
export function mean(values: Numbers): number {
  let first = NaN;
  let sum = 0;
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value)) continue;
    // Summing differences keeps the mean of equal values exact.
    if (count++ === 0) first = value;
    sum += value - first;
  }
  return first + sum / count;
}

/** The sample SD of the values that are defined; 0 for a single value. */
export function standardDeviation(values: Numbers, centre = mean(values)): number {
  let squares = 0;
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    squares += (values[index] - centre) ** 2;
    count++;
  }
  return count === 0 ? NaN : Math.sqrt(squares / Math.max(1, count - 1));
}

/** Quantiles of the defined values, interpolated as Excel's PERCENTILE.INC does. */
export function quantiles(values: Numbers, probabilities: readonly number[]): number[] {
  // A typed array's own filter takes longer than all the rest of a report.
  const room = new Float64Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++)
    if (!Number.isNaN(values[index])) room[count++] = values[index];
  const defined = room.subarray(0, count);
  const smallest = (rank: number) => quickselect(defined, rank)[rank];
  return probabilities.map((probability) => {
    if (defined.length === 0) return NaN;
    const rank = probability * (defined.length - 1);
    const below = smallest(Math.floor(rank));
    if (Number.isInteger(rank)) return below;
    let above = Infinity;
    for (let index = Math.ceil(rank); index < defined.length; index++)
      above = Math.min(above, defined[index]);
    return below + (rank % 1) * (above - below);
  });
}

/** The Gini coefficient of values that are 0 or more (Shamaskin 2018); 0 if all are 0. Sorts its argument. */
export function giniInPlace(values: Float64Array): number {
  values.sort();
  const count = values.length;
  let total = 0;
  let spread = 0;
  for (let index = 0; index < count; index++) total += values[index];
  // Pairing the ends makes equal values give exactly 0.
  for (let low = 0, high = count - 1; low < high; low++, high--)
    spread += (high - low) * (values[high] - values[low]);
  return total > 0 ? spread / (count * total) : 0;
}
