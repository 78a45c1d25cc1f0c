import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addObservation,
  emptyCrossProducts,
  mergeCrossProducts,
} from "../../../src/engine/numerics/cross-products";
import {
  independentPredictors,
  linearRegression,
  regressCrossProducts,
} from "../../../src/engine/numerics/least-squares";

const x1 = [1, 2, 3, 4, 5, 6, 7, 8];
const x2 = [300, 120, 450, 380, 90, 510, 260, 700];
const y = [4.1, 4.4, 8.9, 9.2, 6.8, 13.5, 11.1, 17.9];

function accumulate(rows) {
  const products = emptyCrossProducts(rows[0]?.length ?? 3);
  rows.forEach((row) => addObservation(products, row));
  return products;
}

test("matches lm in R 4.2.2", () => {
  const { intercept, slopes, residualSe, rSquared } = linearRegression([x1, x2], y);
  const pairs = [
    [intercept.value, -0.1260242303169],
    [intercept.se, 0.3851243008450755],
    [intercept.p, 0.7567497737599],
    [slopes[0].value, 1.2008440602965],
    [slopes[0].p, 2.260010858568e-5],
    [slopes[0].lower, 0.997287939250839],
    [slopes[1].se, 0.0009528243989205],
    [slopes[1].standardised, 0.5235270641669],
    [slopes[1].standardisedSe, 0.04162119208927],
    [residualSe, 0.4486195805661],
    [rSquared, 0.9933808727603],
  ];
  for (const [ours, theirs] of pairs) expect(ours / theirs).toBeCloseTo(1, 9);
});

test("matches weighted lm in R 4.2.2, where a weight of 0 costs a degree of freedom", () => {
  const { intercept, slopes } = linearRegression([x1, x2], y, [1, 2, 0, 1, 3, 0.5, 1, 2]);
  expect(intercept.se).toBeCloseTo(0.415613822815286, 10);
  expect(slopes[0].value).toBeCloseTo(1.15867441925885, 10);
  expect(slopes[1].p).toBeCloseTo(0.000279384989805, 12);
});

test("keeps its precision when a predictor is far from 0", () => {
  const { slopes } = linearRegression([x1.map((x) => x + 1e8), x2], y);
  expect(slopes[0].value).toBeCloseTo(1.2008440602965, 6);
});

test("gives one answer however the observations are shared out and merged", () => {
  const rows = y.map((value, index) => [x1[index], x2[index], value]);
  fc.assert(
    fc.property(fc.shuffledSubarray(rows, { minLength: 8 }), fc.nat(8), (shuffled, cut) => {
      const products = accumulate(shuffled.slice(0, cut));
      mergeCrossProducts(products, structuredClone(accumulate(shuffled.slice(cut))));
      const { intercept, slopes } = regressCrossProducts(products, [0, 1], 2);
      expect(intercept.se).toBeCloseTo(0.3851243008450755, 10);
      expect(slopes[0].value).toBeCloseTo(1.2008440602965, 10);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("finds and refuses constant and redundant predictors", () => {
  const products = accumulate(y.map((value, i) => [x1[i], 0.1, x2[i], 3 * x1[i] - x2[i] / 7, value]));
  expect(independentPredictors(products, [0, 1, 2, 3])).toEqual([0, 2]);
  expect(() => regressCrossProducts(products, [0, 2, 3], 4)).toThrow(/follows exactly/);
  expect(() => linearRegression([[1, 2]], [1, 2])).toThrow(/at least 3 observations/);
});
