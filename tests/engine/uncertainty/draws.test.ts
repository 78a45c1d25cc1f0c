import libraryBetaQuantile from "@stdlib/stats-base-dists-beta-quantile";
import fc from "fast-check";
import { rank } from "d3-array";
import { expect, test } from "vitest";
import { betaQuantile } from "../../../src/engine/numerics/beta";
import { mean, quantiles, standardDeviation } from "../../../src/engine/numerics/statistics";
import { settleValues } from "../../../src/engine/uncertainty/draw";
import { readSystems } from "../../../src/inputs/stock/read-systems";
import { block, CRAPPIE, expectClose } from "../../support/numbers";
import { between, SEEDED } from "../../support/stocks";

const COUNT = 20_000;
const systemOf = (changes) => readSystems(block({ ...CRAPPIE, ...changes })).systems[0];
const drawsOf = (system, scenario = undefined) =>
  Array.from({ length: COUNT }, (_, index) =>
    settleValues(system, {
      draw: { seed: 1, replicate: Math.floor(index / 100), system: index % 100 },
      scenario,
    }),
  );
const correlation = (a, b) => {
  const [ma, mb] = [mean(a), mean(b)];
  return (
    mean(Array.from(a, (value, index) => (value - ma) * (b[index] - mb))) /
    (standardDeviation(a) * standardDeviation(b))
  );
};

// Means and SDs are the textbook ones; those of the truncated normal are from its density.
test.each([
  ["uniform(0.2, 0.6)", 0.4, 0.4 / Math.sqrt(12)],
  ["normal(0.4, 0.05)", 0.4, 0.05],
  ["normal(0.3, 0.1, 0.3, 1)", 0.3 + 0.1 * Math.sqrt(2 / Math.PI), 0.1 * Math.sqrt(1 - 2 / Math.PI)],
  ["lognormal(0.3, 0.06)", 0.3, 0.06],
  ["beta(0.35, 0.15)", 0.35, 0.15],
  ["triangular(0.1, 0.2, 0.6)", 0.3, Math.sqrt(0.21 / 18)],
  ["pert(0.1, 0.2, 0.6)", 0.25, Math.sqrt((0.15 * 0.35) / 7)],
  ["discrete(0.5, 25%, 0.1, 0.75)", 0.2, Math.sqrt(0.03)],
])("%s has its mean and SD", (cm, centre, spread) => {
  const system = systemOf({ cm });
  const values = drawsOf(system).map((drawn) => drawn.cm);
  expectClose(settleValues(system).cm, centre, 1e-9);
  expect(Math.abs(mean(values) - centre)).toBeLessThan((4 * spread) / Math.sqrt(COUNT));
  expectClose(standardDeviation(values), spread, 0.025);
});

test("beta quantiles agree with stdlib's", () => {
  const shape = fc.oneof(between(0.2, 5), between(5, 2000));
  fc.assert(
    fc.property(fc.oneof(between(0.001, 0.999), fc.constantFrom(1e-10, 1 - 1e-10)), shape, shape, (p, a, b) =>
      expectClose(betaQuantile(p, a, b), libraryBetaQuantile(p, a, b), 1e-8),
    ),
    SEEDED,
  );
});

test("quantiles interpolate as PERCENTILE.INC does, and pass over undefined values", () => {
  expect(quantiles([4, NaN, 1, 3, 2], [0, 0.3, 0.5, 1])).toEqual([1, 1.9, 2.5, 4]);
});

test("parameters, neighbouring systems and neighbouring replicates are independent", () => {
  const draws = drawsOf(systemOf({ cm: "uniform(0.2, 0.5)", K: "uniform(0.3, 0.4)" }));
  const [cm, K] = [draws.map((each) => each.cm), draws.map((each) => each.K)];
  for (const other of [K, [...cm.slice(1), cm[0]], [...cm.slice(100), ...cm.slice(0, 100)]]) {
    expect(Math.abs(correlation(cm, other))).toBeLessThan(4 / Math.sqrt(COUNT));
  }
});

test("adding another uncertain parameter leaves a parameter's draws alone", () => {
  const cm = (changes) =>
    drawsOf(systemOf({ cm: "uniform(0.2, 0.5)", ...changes }))
      .slice(0, 50)
      .map((each) => each.cm);
  expect(cm({ Linf: "normal(353, 10)" })).toEqual(cm({}));
});

test("a shared value is one draw for the whole region", () => {
  const values = drawsOf(systemOf({ cm: "shared uniform(0.2, 0.5)" })).map((each) => each.cm);
  expect(new Set(values.slice(0, 100)).size).toBe(1);
  expect(new Set(values).size).toBe(COUNT / 100);
});

test("rank correlations are met, and a confined parameter carries its partner along", () => {
  const system = systemOf({
    Linf: "uniform(300, 400)",
    K: "lognormal(0.37, 0.08)",
    "correlation Linf K": -0.8,
  });
  const draws = drawsOf(system);
  expect(correlation(rank(draws.map((each) => each.Linf)), rank(draws.map((each) => each.K)))).toBeCloseTo(
    -0.8,
    1.7,
  );
  const confined = drawsOf(system, { name: "Linf", quantiles: [0.9, 1] });
  expect(Math.min(...confined.map((each) => each.Linf))).toBeGreaterThanOrEqual(390);
  expectClose(
    mean(confined.map((each) => each.K)),
    mean(draws.filter((each) => each.Linf >= 390).map((each) => each.K)),
    0.015,
  );
});

test("a far tail of a normal is cut off at the parameter's bounds", () => {
  const values = drawsOf(systemOf({ cm: "normal(0.25, 0.1)" })).map((each) => each.cm);
  expect(Math.min(...values)).toBeGreaterThan(0);
});
