import { expect } from "vitest";

/** Relative comparison, with an absolute floor for expected zeros. */
export function expectClose(actual, expected, tolerance, what = "value") {
  expect(typeof actual, `${what} is ${actual}`).toBe("number");
  const allowed = expected === 0 ? 1e-12 : tolerance * Math.abs(expected);
  expect(Math.abs(actual - expected), `${what}: ${actual}, expected ${expected}`).toBeLessThanOrEqual(
    allowed,
  );
}

/** The cells after a row's label. */
export function rowOf(table, label) {
  const row = table.find(([first]) => first === label);
  expect(row, `a row labelled ${label}`).toBeDefined();
  return row.slice(1);
}

/** A stock block from an object; an undefined value leaves its label out. */
export function block(values) {
  return Object.entries(values).filter(([, value]) => value !== undefined);
}

export const CRAPPIE = { Linf: 353, K: 0.374, t0: 0.197, "log10 a": -5.6, b: 3.3, tmax: 10, cm: 0.35 };
/** At 254 mm and cf 0.4, by SciPy quadrature. */
export const CRAPPIE_YIELD = 35.922781547699024;
