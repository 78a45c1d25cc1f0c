/*
 * The integral of survival x (L / Linf)^p over a span of ages with constant total mortality Z.
 *
 * With x = 1 - L/Linf and P = Z/K it is an incomplete beta function (Jones 1957). Library versions divide by the
 * complete beta function and underflow at large P, so each form below is scaled to one fish alive at its own age.
 */

import { betaFraction } from "../../numerics/beta";

const PRECISION = 1e-16;
const GAUSS_OFFSET = Math.sqrt(0.15);

/** K x the integral from the age of x to infinite age, by the binomial series. About ten terms at usual limits. */
function onwardSeries(x: number, P: number, p: number): number {
  let coefficient = 1;
  let sum = 1 / P;
  for (let n = 1; Math.abs(coefficient) > PRECISION; n++) {
    coefficient *= (x * (n - 1 - p)) / n;
    sum += coefficient / (P + n);
  }
  return sum;
}

/** The same from y = L/Linf. The series is slow for young fish, where the continued fraction is quick. */
function onward(y: number, P: number, p: number): number {
  return y >= 0.5 ? onwardSeries(1 - y, P, p) : (y ** (p + 1) * betaFraction(1 - y, P, p + 1)) / P;
}

/** K x the integral from length 0 up to y = L/Linf, by a series of positive terms (Abramowitz and Stegun 26.5.4). */
function upTo(y: number, P: number, p: number): number {
  if (y <= 0) return 0;
  const q = p + 1;
  let term = 1;
  let sum = 1;
  for (let n = 0; term > PRECISION * sum; n++) {
    term *= (y * (P + q + n)) / (q + 1 + n);
    sum += term;
  }
  return (y ** q * sum) / q;
}

/** A span of ages in which one fish at relative length `start` grows to `end`, and `survival` of it is left. */
export interface GrowthSpan {
  years: number;
  start: number;
  end: number;
  K: number;
  Z: number;
  survival: number;
}

export function growthIntegral(span: GrowthSpan, p: number): number {
  const { years, start, end, K, Z, survival } = span;
  // Over a very short span the differences below would cancel, and three Gauss points are exact to rounding.
  if (years * (Z + (K * (p + 1)) / start) < 0.02) return shortIntegral(span, p);
  const P = Z / K;
  // Each form loses digits on the far side of the integrand's peak, so the span is cut there.
  const turn = Math.min(0.5, (p + 2) / (P + p + 3));
  if (start >= turn) return (onward(start, P, p) - survival * onward(end, P, p)) / K;
  if (end <= turn) return (survival * upTo(end, P, p) - upTo(start, P, p)) / K;
  const atTurn = Math.exp(P * (Math.log1p(-turn) - Math.log1p(-start)));
  return (
    (atTurn * (upTo(turn, P, p) + onward(turn, P, p)) - upTo(start, P, p) - survival * onward(end, P, p)) / K
  );
}

function shortIntegral({ years, start, K, Z }: GrowthSpan, p: number): number {
  const at = (part: number) =>
    Math.exp(-Z * years * part) * (start - (1 - start) * Math.expm1(-K * years * part)) ** p;
  return (years * (5 * at(0.5 - GAUSS_OFFSET) + 8 * at(0.5) + 5 * at(0.5 + GAUSS_OFFSET))) / 18;
}
