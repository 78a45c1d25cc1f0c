/*
 * The Gini coefficient among systems, in every lane at once. A sorting network makes the same comparisons whatever the
 * values, so it sorts all lanes together. It works in single precision on each value's relative distance from the mean,
 * which keeps the coefficient's relative error near 1e-7 however alike the systems are.
 */

import { Machine } from "./machine";
import { add, both, div, mul, sub } from "./vector";

/** Lanes sorted together: few enough that 100 systems stay in the first cache. */
const CHUNK_BYTES: usize = 512;

/** @inline */
function order(a: usize, b: usize, offset: usize): void {
  const first = v128.load(a + offset);
  const second = v128.load(b + offset);
  v128.store(a + offset, f32x4.pmin(first, second));
  v128.store(b + offset, f32x4.pmax(first, second));
}

/** Batcher's merge exchange (Knuth, The Art of Computer Programming, algorithm 5.2.2M). */
function sortRows(rows: usize, count: usize, width: usize): void {
  const top: usize = 1 << (31 - clz(count - 1));
  const size = count * width;
  for (let p = top; p > 0; p >>= 1) {
    const run = p * width;
    for (let q = top, start: usize = 0, gap = run; ; gap = (q - p) * width, q >>= 1, start = run) {
      // Rows are contiguous, so each run of p rows is compared with its partners in one sweep.
      for (let block = start; block + gap < size; block += 2 * run) {
        const end = rows + min(block + run, size - gap);
        let at = rows + block;
        do {
          order(at, at + gap, 0);
          order(at, at + gap, 16);
        } while ((at += 32) < end);
      }
      if (q === p) break;
    }
  }
}

/** 1 / the mean, or 0 if all values are 0. */
function scaleOf(total: v128, count: usize): v128 {
  const scale = v128.and(div(both(count), total), f64x2.gt(total, both(0)));
  if (!i64x2.all_true(f64x2.lt(add(total, scale), both(Infinity)))) Machine.gaveUp = true;
  return scale;
}

/** Writes four lanes of every system as their distance from the mean, over the mean. */
function centre(values: usize, count: usize, rows: usize, width: usize): void {
  const bytes = Machine.bytes;
  const end = values + count * bytes;
  let low = both(0);
  let high = low;
  for (let at = values; at < end; at += bytes) {
    low = add(low, v128.load(at));
    high = add(high, v128.load(at, 16));
  }
  const lowScale = scaleOf(low, count);
  const highScale = scaleOf(high, count);
  for (let at = values; at < end; at += bytes, rows += width) {
    const first = f32x4.demote_f64x2_zero(sub(mul(v128.load(at), lowScale), both(1)));
    const second = f32x4.demote_f64x2_zero(sub(mul(v128.load(at, 16), highScale), both(1)));
    v128.store(rows, v128.shuffle<i64>(first, second, 0, 2));
  }
}

/** Pairing the ends makes equal values give exactly 0. */
function spread(result: usize, rows: usize, count: usize, width: usize): void {
  let low = both(0);
  let high = low;
  let weight = both(count - 1);
  for (let bottom = rows, top = rows + (count - 1) * width; bottom < top; bottom += width, top -= width) {
    const gaps = f32x4.sub(v128.load(top), v128.load(bottom));
    low = add(low, mul(weight, f64x2.promote_low_f32x4(gaps)));
    high = add(high, mul(weight, f64x2.promote_low_f32x4(v128.shuffle<i64>(gaps, gaps, 1, 0))));
    weight = sub(weight, both(2));
  }
  v128.store(result, div(low, both(f64(count) * f64(count))));
  v128.store(result, div(high, both(f64(count) * f64(count))), 16);
}

/** `values` has a row of lanes for each system, and `scratch` is half its size. False if a value is not finite. */
export function gini(result: usize, values: usize, count: usize, scratch: usize): bool {
  for (let chunk: usize = 0; chunk < Machine.bytes; chunk += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, Machine.bytes - chunk);
    const width = bytes / 2;
    for (let lane: usize = 0; lane < bytes; lane += 32)
      centre(values + chunk + lane, count, scratch + lane / 2, width);
    if (count > 1) sortRows(scratch, count, width);
    for (let lane: usize = 0; lane < bytes; lane += 32)
      spread(result + chunk + lane, scratch + lane / 2, count, width);
  }
  return !Machine.gaveUp;
}
