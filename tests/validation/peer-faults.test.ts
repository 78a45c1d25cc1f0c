import { expect, test } from "vitest";
import { InputError, UndefinedResult } from "../../src/engine/errors";
import { AGETABLE, METRIC, PROJECT, REFPOINT, SPR, YIELD } from "../../src/functions";
import { block, CRAPPIE, CRAPPIE_YIELD, expectClose } from "../support/numbers";
import {
  ageStock,
  column,
  cubicStock,
  minimumStock,
  numberAtLength,
  peerRow,
  slotStock,
  sum,
} from "./support";

// Faults measured in other programs, in the order of docs/validation.md. Each test holds the right answer.

const crappie = (more = {}) => block({ ...CRAPPIE, cf: 0.4, regulation: 254, ...more });

test("fault 1: counts stop at tmax, as yield does", () => {
  const row = peerRow("min-length-limit", "O22");
  expect(row.peer_n_harvested).toBeCloseTo(82.1, 1);
  expect(METRIC(minimumStock(row), "harvest")).toBeCloseTo(35.5, 1);
  expect(METRIC(minimumStock(row), "mean weight")).toBeCloseTo(0.578, 3);
  expectClose(METRIC(crappie(), "harvest"), 114.9559288, 1e-9);
});

test("fault 2: a limit that is never reached gives no harvest", () => {
  const row = peerRow("min-length-limit", "O23");
  expect(row.peer_n_harvested).toBeCloseTo(46.4, 1);
  expect(METRIC(minimumStock(row), "harvest")).toBe(0);
});

test("fault 3: Ricker's convention scales yield and counts alike", () => {
  const ricker = crappie({ "recruit age": "t0" });
  expectClose(YIELD(ricker), 39.10443596, 1e-9);
  expectClose(METRIC(ricker, "mean weight"), METRIC(crappie(), "mean weight"), 1e-12);
});

test("fault 4: no fishing before age 0", () => {
  const row = peerRow("min-length-limit", "O25");
  expect(row.peer_yield_g / row.exact_yield_g).toBeLessThan(0.95);
  expectClose(1000 * YIELD(minimumStock(row)), row.exact_yield_g, 1e-9);
});

test.each([
  [{ cf: 1 }, /cf is 1; it must be below 1/],
  [{ cm: 1 }, /cm .*below 1/],
  [{ cf: 0, cm: 0 }, /M or cm is blank or 0/],
])("fault 5: %o gets a message that names it", (rates, message) => {
  expect(() => YIELD(crappie(rates))).toThrow(InputError);
  expect(() => YIELD(crappie(rates))).toThrow(message);
});

test("fault 6: a slot that ends after tmax gives no negative yield", () => {
  const row = peerRow("slot-limit", "O18");
  expect(row.peer_yield_above_g).toBeLessThan(0);
  expectClose(1000 * YIELD(slotStock(row)), row.exact_yield_in_g, 1e-9);
});

test("fault 7: fish too small to harvest suffer no fishing", () => {
  const row = peerRow("slot-limit", "O17");
  expect(row.peer_n_at_length_of_interest / row.exact_n_at_length_of_interest).toBeCloseTo(0.41, 2);
  expectClose(
    numberAtLength(slotStock(row), row.length_of_interest_mm),
    row.exact_n_at_length_of_interest,
    1e-9,
  );
});

test("fault 8: lengths at or above Linf are valid", () => {
  for (const rule of ["harvest 254-353", "harvest 254-400"])
    expectClose(YIELD(crappie(), rule), CRAPPIE_YIELD, 1e-9);
  expect(METRIC(crappie({ "quality length": 400 }), "quality harvest")).toBe(0);
});

test("fault 9: rates act by calendar year, so a closure stops yield at once", () => {
  const rates = Array.from({ length: 12 }, (_, year) => [year < 11 ? 0.4 : 0]);
  const yields = column(PROJECT(crappie(), 14, null, rates, "cf"), "yield");
  expectClose(yields[10], CRAPPIE_YIELD, 1e-9);
  expect(yields.slice(11)).toEqual([0, 0, 0]);
});

test("fault 10: no trophy fish when trophy length exceeds Linf", () => {
  const table = PROJECT(crappie({ "stock length": 130, "quality length": 380, "trophy length": 380 }), 14);
  for (const heading of ["trophy number", "PSD", "opening PSD"])
    expect(new Set(column(table, heading))).toEqual(new Set([0]));
});

test("fault 11: a projection takes an unreached limit and Ricker's convention, and PSD counts parts of fish", () => {
  expect(column(PROJECT(crappie(), 2, 400), "yield")).toEqual([0, 0]);
  expectClose(column(PROJECT(crappie({ "recruit age": "t0" }), 1), "yield")[0], 39.10443596, 1e-9);
  const psd = (recruits) =>
    column(PROJECT(crappie({ recruits, "stock length": 130, "quality length": 250 }), 1), "opening PSD")[0];
  expectClose(psd(3), psd(1e6), 1e-12);
});

test("fault 12: a strong class every 4th year fills all 50 years", () => {
  const recruits = column(PROJECT(crappie(), 50, null, null, null, "strong 3x every 4"), "recruitment");
  expect(recruits).toEqual(Array.from({ length: 50 }, (_, year) => (year % 4 === 3 ? 3000 : 1000)));
});

test.each([2, 4])("fault 13: SPR follows the whole maturity schedule (half mature at %i)", (age50) => {
  const [M, F, limitAge] = [-Math.log(0.65), -Math.log(0.6), 3.596326756];
  const eggs = (fishing) =>
    sum(
      Array.from({ length: 20_000 }, (_, step) => {
        const age = (step + 0.5) / 2000;
        const length = Math.max(0, 1 - Math.exp(-0.374 * (age - 0.197)));
        const alive = Math.exp(-M * age - fishing * Math.max(0, age - limitAge));
        return (alive * length ** 3.3) / (1 + Math.exp((age50 - age) / 0.5));
      }),
    );
  expectClose(SPR(crappie({ "maturity age": age50, "maturity age sd": 0.5 })), eggs(F) / eggs(0), 1e-6);
});

test("fault 14: a fecundity of log10 intercept -3 and slope 3 gives 27,000 eggs at 300 mm", () => {
  const growth = {
    growth: "linear",
    "growth intercept": 0,
    "growth slope": 100,
    Linf: undefined,
    K: undefined,
  };
  const stock = crappie({
    ...growth,
    t0: undefined,
    "maturity age": 1,
    "fecundity a": "10^-3",
    "fecundity b": 3,
  });
  expectClose(column(AGETABLE(stock), "eggs per fish")[3], 27_000, 1e-12);
});

test("fault 17: F0.1 uses the slope in F", () => {
  const row = peerRow("cubic-reference-points", "O01");
  expect(row.peer_f01_per_yr).toBe(0.375);
  expect(REFPOINT(cubicStock(row), "F0.1")).toBeCloseTo(0.244, 3);
});

test("fault 18: a reference point that does not exist is #N/A, not the search's bound", () => {
  const cubic = peerRow("cubic-reference-points", "O04");
  expect(cubic.peer_fmax_per_yr).toBe(5);
  expect(() => REFPOINT(cubicStock(cubic), "max yield")).toThrow(UndefinedResult);
  const aged = peerRow("age-reference-points", "O04");
  expect(aged.peer_fmax_per_yr).toBeCloseTo(3, 2);
  for (const cell of REFPOINT(ageStock(aged), [["max yield", "SPR20", "SPR30"]], null, "F")[0])
    expect(cell).toBeInstanceOf(UndefinedResult);
});

test("fault 19: F0.1 is the same in any weight unit or for any number of recruits", () => {
  const row = peerRow("cubic-reference-points", "O01");
  for (const stock of [
    cubicStock(row, 1e-3, { "weight unit": "kg" }),
    cubicStock(row, 1, { recruits: 1e-3 }),
  ])
    expectClose(REFPOINT(stock, "F0.1"), row.exact_f01_per_yr, 1e-6);
});
