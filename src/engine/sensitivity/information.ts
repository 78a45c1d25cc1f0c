import { Matrix, solve } from "ml-matrix";
import { mean, type Numbers, quantiles } from "../numerics/statistics";
import { discreteLevels } from "./factors";

const OBSERVATIONS_PER_KNOT = 100;
const KNOTS = { least: 2, most: 10 };

/** A smooth function of one variable, as each observation's weights on its two nearest knots. */
function hatBasis(values: Numbers): { size: number; knot: Uint8Array; onward: Float64Array } {
  const wanted = Math.max(
    KNOTS.least,
    Math.min(KNOTS.most, Math.floor(values.length / OBSERVATIONS_PER_KNOT)),
  );
  const knots = discreteLevels(values) ?? [
    ...new Set(
      quantiles(
        values,
        Array.from({ length: wanted }, (_, index) => index / (wanted - 1)),
      ),
    ),
  ];
  const knot = new Uint8Array(values.length);
  const onward = new Float64Array(values.length);
  for (let row = 0; row < values.length && knots.length > 1; row++) {
    while (knot[row] < knots.length - 2 && values[row] > knots[knot[row] + 1]) knot[row]++;
    onward[row] = (values[row] - knots[knot[row]]) / (knots[knot[row] + 1] - knots[knot[row]]);
  }
  return { size: Math.max(2, knots.length), knot, onward };
}

/** The mean gain from choosing the best regulation in each replicate, over choosing once for all. */
function perfectInformation(utilities: readonly Numbers[]): number {
  const tops = Float64Array.from(utilities[0]);
  for (const utility of utilities)
    for (let row = 0; row < tops.length; row++) tops[row] = Math.max(tops[row], utility[row]);
  const gain = mean(tops) - Math.max(...utilities.map(mean));
  return gain > 1e-9 ? gain : 0;
}

/**
 * The same when only some variables are learnt. Each regulation's utility is regressed on them, and the fitted values
 * stand for its conditional expectation (Strong, Oakley and Brennan 2014). `shift` pairs replicates wrongly on
 * purpose, which shows how much value noise alone suggests.
 */
function partialInformation(utilities: readonly Numbers[], variables: readonly Numbers[], shift = 0): number {
  const rows = variables[0].length;
  const bases = variables.map(hatBasis);
  const starts = bases.map((_, index) => bases.slice(0, index).reduce((sum, { size }) => sum + size, 0));
  const size = starts.at(-1)! + bases.at(-1)!.size;
  const eachTerm = (row: number, visit: (column: number, weight: number) => void) =>
    bases.forEach(({ knot, onward }, index) => {
      visit(starts[index] + knot[row], 1 - onward[row]);
      visit(starts[index] + knot[row] + 1, onward[row]);
    });

  const gram = Array.from({ length: size }, () => Array<number>(size).fill(0));
  const moments = gram.map(() => utilities.map(() => 0));
  for (let row = 0; row < rows; row++) {
    eachTerm(row, (column, weight) => {
      eachTerm(row, (other, otherWeight) => (gram[column][other] += weight * otherWeight));
      utilities.forEach(
        (utility, choice) => (moments[column][choice] += weight * utility[(row + shift) % rows]),
      );
    });
  }
  const coefficients = solve(new Matrix(gram), new Matrix(moments), true).to2DArray();
  const fitted = utilities.map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    eachTerm(row, (column, weight) =>
      fitted.forEach((values, choice) => (values[row] += weight * coefficients[column][choice])),
    );
  }
  return perfectInformation(fitted);
}

/** In points of utility. */
export interface InformationValue {
  replicates: number;
  perfect: number;
  /** By factor. */
  partial: number[];
  /** A partial value no larger than this cannot be told from none. */
  noise: number;
}

/** `utilities` may run on past the replicates for which the factors' variables are known. */
export function informationValue(
  utilities: readonly Float64Array[],
  variablesByFactor: readonly (readonly Numbers[])[],
): InformationValue {
  const replicates = variablesByFactor[0][0].length;
  const known = utilities.map((utility) => utility.subarray(0, replicates));
  const perfect = perfectInformation(utilities);
  const partial = (shift: number) =>
    variablesByFactor.map((variables) =>
      perfect > 0 ? Math.min(perfect, partialInformation(known, variables, shift)) : 0,
    );
  return { replicates, perfect, partial: partial(0), noise: Math.max(...partial(Math.ceil(replicates / 2))) };
}
