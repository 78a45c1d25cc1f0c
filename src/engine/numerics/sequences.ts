/** `count` evenly spaced values that include both ends. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => low + ((high - low) * index) / (count - 1));
}
