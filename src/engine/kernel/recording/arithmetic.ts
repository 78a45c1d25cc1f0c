import { normalScore } from "../../uncertainty/distributions";
import { Op } from "../instructions";
import { apply, insist, isExact, isNumber, type Value } from "./tape";

/** An operation that is done now if its operands are numbers, and recorded if not. */
function operation(op: Op, calculate: (a: number, b: number) => number) {
  return (a: Value, b: Value): Value => (isNumber(a) && isNumber(b) ? calculate(a, b) : apply(op, [a, b])[0]);
}

function unary(op: Op, calculate: (a: number) => number) {
  return (a: Value): Value => (isNumber(a) ? calculate(a) : apply(op, [a])[0]);
}

const plus = operation(Op.add, (a, b) => a + b);
const minus = operation(Op.subtract, (a, b) => a - b);
/** Unlike `multiply`, does not take the other factor of 0 to be finite. */
export const times = operation(Op.multiply, (a, b) => a * b);
const over = operation(Op.divide, (a, b) => a / b);
const overPositive = operation(Op.quotient, (a, b) => (b > 0 ? a / b : 0));
const lesser = operation(Op.min, Math.min);
const greater = operation(Op.max, Math.max);

export const sqrt = unary(Op.sqrt, Math.sqrt);
/** For an argument that is known to be above 0. */
export const ln = unary(Op.ln, Math.log);
/** 1 - exp(-rate), for a rate of 0 or more. */
export const conditional = unary(Op.conditional, (rate) => -Math.expm1(-rate));
export const isPositive = unary(Op.positive, (test) => Number(test > 0));
export const scoreOf = unary(Op.normalScore, normalScore);

export const add = (a: Value, b: Value) => (a === 0 ? b : b === 0 ? a : plus(a, b));
export const subtract = (a: Value, b: Value) => (b === 0 ? a : minus(a, b));
export const multiply = (a: Value, b: Value) =>
  a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : times(a, b);
export const divide = (a: Value, b: Value) => (b === 1 ? a : over(a, b));
/** 0 unless b is above 0. */
export const quotient = (a: Value, b: Value) => (a === 0 ? 0 : overPositive(a, b));
export const min = (a: Value, b: Value) => (a === b ? a : lesser(a, b));
export const max = (a: Value, b: Value) => (a === b ? a : greater(a, b));
export const clamp = (value: Value, low: Value, high: Value) => min(max(value, low), high);
export const negate = (a: Value) => times(a, -1);
export const abs = (a: Value) => max(a, negate(a));
export const sum = (terms: Value[]) => terms.reduce(add, 0);
export const product = (...factors: Value[]) => factors.reduce(multiply);

export function ifPositive(test: Value, then: Value, otherwise: Value): Value {
  if (isNumber(test)) return test > 0 ? then : otherwise;
  return then === otherwise ? then : apply(Op.select, [test, then, otherwise])[0];
}

/** 1 or 0. A tie that rounding could settle either way is left to the reference path. */
export function isAtLeast(value: Value, edge: Value): Value {
  const shortfall = subtract(edge, value);
  if (!isExact(shortfall)) insist(subtract(abs(shortfall), multiply(abs(edge), 1e-11)), 0);
  return ifPositive(shortfall, 0, 1);
}

/** The machine gives up on an argument that would overflow or underflow. */
export function exp(x: Value): Value {
  if (isNumber(x)) return Math.exp(x);
  return apply(Op.exp, x.source.op === Op.multiply ? x.source.operands : [x, 1])[0];
}

/** For a base that is known to be above 0. */
export function power(base: Value, exponent: Value): Value {
  return isNumber(base) && isNumber(exponent) ? base ** exponent : exp(multiply(exponent, ln(base)));
}

/** For an argument that is known to be above -1. The quotient puts back what rounding took from 1 + x. */
export function log1p(x: Value): Value {
  if (isNumber(x)) return Math.log1p(x);
  const rounded = add(x, 1);
  return add(ln(rounded), divide(subtract(x, subtract(rounded, 1)), rounded));
}

/** Coefficients run from the highest power down. */
export function polynomial(x: Value, coefficients: Value[]): Value {
  return coefficients.reduce((total, coefficient) => add(multiply(total, x), coefficient));
}

/** See src/engine/biology/logistic.ts. */
export function step(value: Value, middle: Value, sd: Value): Value {
  if (sd === 0) return isAtLeast(value, middle);
  const distance = quotient(subtract(middle, value), sd);
  if (isNumber(distance) && isNumber(sd)) return 1 / (1 + Math.exp(distance));
  const smooth = quotient(ifPositive(subtract(distance, 708), 0, 1), add(1, exp(clamp(distance, -700, 708))));
  return isNumber(sd) ? smooth : ifPositive(sd, smooth, isAtLeast(value, middle));
}
