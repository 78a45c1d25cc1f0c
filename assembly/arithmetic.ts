import { GROUP_BYTES, Op } from "../src/engine/kernel/instructions";
import { address, Machine, stride } from "./machine";
import { add, both, choose, div, exp, EXP_RANGE, expm1, least, ln, most, mul, sub } from "./vector";

/** Every caller passes a constant `op`, so only one line is left after inlining. @inline */
function calculate(op: Op, a: v128, b: v128, c: v128): v128 {
  if (op === Op.add) return add(a, b);
  if (op === Op.subtract) return sub(a, b);
  if (op === Op.multiply) return mul(a, b);
  if (op === Op.divide) return div(a, b);
  if (op === Op.multiplyAdd) return add(mul(a, b), c);
  if (op === Op.quotient) return v128.and(div(a, b), f64x2.gt(b, both(0)));
  if (op === Op.min) return least(a, b);
  if (op === Op.max) return most(a, b);
  if (op === Op.sqrt) return f64x2.sqrt(a);
  if (op === Op.select) return choose(f64x2.gt(a, both(0)), b, c);
  if (op === Op.expm1) return expm1(a);
  if (op === Op.ln) return ln(a);
  return a;
}

/** @inline */
function pair(op: Op, result: usize, a: usize, b: usize, c: usize, offset: usize): void {
  v128.store(
    result + offset,
    calculate(op, v128.load(a + offset), v128.load(b + offset), v128.load(c + offset)),
  );
}

/** Applies an operation of up to three operands to every lane. @inline */
export function elementwise(op: Op, operands: usize, instruction: usize): void {
  let result = address(instruction, 0);
  let a = address(instruction, 1);
  let b = operands > 1 ? address(instruction, 2) : a;
  let c = operands > 2 ? address(instruction, 3) : a;
  const strideA = stride(a);
  const strideB = stride(b);
  const strideC = stride(c);
  const end = result + Machine.bytes;
  do {
    pair(op, result, a, b, c, 0);
    pair(op, result, a, b, c, 16);
    pair(op, result, a, b, c, 32);
    pair(op, result, a, b, c, 48);
    result += GROUP_BYTES;
    a += strideA;
    b += strideB;
    c += strideC;
  } while (result < end);
}

export function exponential(instruction: usize): void {
  const result = address(instruction, 0);
  const a = address(instruction, 1);
  const b = address(instruction, 2);
  const maskA: usize = stride(a) ? -1 : 0;
  const maskB: usize = stride(b) ? -1 : 0;
  const bytes = Machine.bytes;
  let farthest = both(0);
  let offset: usize = 0;
  do {
    const x = mul(v128.load(a + (offset & maskA)), v128.load(b + (offset & maskB)));
    farthest = most(farthest, f64x2.abs(x));
    v128.store(result + offset, exp(x));
  } while ((offset += 16) < bytes);
  checkExponents(farthest);
}

/** @inline */
export function checkExponents(farthest: v128): void {
  if (v128.any_true(f64x2.gt(farthest, both(EXP_RANGE)))) Machine.gaveUp = true;
}

/** The bounds are the same in every lane. */
export function within(instruction: usize): void {
  let value = address(instruction, 0);
  const low = v128.load(address(instruction, 1));
  const high = v128.load(address(instruction, 2));
  const step: usize = stride(value) ? 32 : 0;
  let inside = i32x4.splat(-1);
  for (let left = Machine.bytes; left > 0; left -= 32, value += step) {
    const first = v128.and(f64x2.le(low, v128.load(value)), f64x2.le(v128.load(value), high));
    const second = v128.and(f64x2.le(low, v128.load(value, 16)), f64x2.le(v128.load(value, 16), high));
    inside = v128.and(inside, v128.and(first, second));
  }
  if (!i64x2.all_true(inside)) Machine.gaveUp = true;
}
