import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { InputError } from "../errors";
import type { MetricName } from "../models/metrics";
import { needsOf } from "../models/model";
import { populationAtMeans } from "../models/models";
import { dot } from "../numerics/dot";
import { mean, standardDeviation } from "../numerics/statistics";
import type { Experiment } from "../region/experiment";
import type { Steps } from "../steps";
import { regulationFor, type System } from "../stock/system";
import { settleValues } from "../uncertainty/draw";

export interface Coordinates {
  /** A row for each point, with its place on each axis. */
  scores: number[][];
  /** Each axis's share of the total variance. */
  explained: number[];
}

const AXES = 3;

function standardised(column: readonly number[]): number[] | undefined {
  const [centre, spread] = [mean(column), standardDeviation(column)];
  return spread > 1e-9 * Math.abs(centre) ? column.map((value) => (value - centre) / spread) : undefined;
}

/**
 * Principal coordinates of the Euclidean distances between rows of centred columns. Gower (1966) shows that these are
 * the left singular vectors times their singular values, so no matrix of distances is needed.
 */
export function principalCoordinates(columns: readonly number[][]): Coordinates {
  const { leftSingularVectors, diagonal } = new SingularValueDecomposition(
    new Matrix(columns as number[][]).transpose(),
    { autoTranspose: true },
  );
  const total = diagonal.reduce((sum, value) => sum + value ** 2, 0);
  const axes = diagonal
    .slice(0, AXES)
    .filter((value) => value ** 2 > 1e-12 * total)
    .map((value, axis) => {
      const scores = leftSingularVectors.getColumn(axis).map((entry) => entry * value);
      // An axis has no direction of its own; let it rise with the first column.
      return correlation(scores, columns[0]) < 0 ? scores.map((entry) => -entry) : scores;
    });
  return {
    scores: columns[0].map((_, row) => axes.map((axis) => axis[row])),
    explained: axes.map((_, axis) => diagonal[axis] ** 2 / total),
  };
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const [first, second] = [standardised(a), standardised(b)];
  return first && second ? dot(first, second) / (a.length - 1) : 0;
}

/** A lake, real or made from chosen values, under one regulation. */
export interface OrdinationPoint {
  name: string;
  levels: number[];
  regulation: number;
}

export interface Ordination extends Coordinates {
  parameters: string[];
  points: OrdinationPoint[];
  /** How each metric that varies, and each parameter, correlates with each axis. */
  correlations: { name: string; kind: "metric" | "parameter"; values: number[] }[];
}

export const MOST_ORDINATION_POINTS = 3000;

function withValue(system: System, name: string, value: number): System {
  return {
    ...system,
    constants: { ...system.constants, [name]: value },
    formulas: system.formulas.filter((formula) => formula.name !== name),
  };
}

/**
 * Orders lakes by their standardised metrics (Shamaskin 2018). A block gives a lake for each combination of some
 * parameters' levels, with the rest at their means; a table gives its own lakes. An undefined metric counts as 0.
 */
export function* ordinate(
  experiment: Experiment,
  input: { levels: [name: string, levels: number[]][]; metrics: MetricName[] },
): Steps<Ordination | undefined> {
  const { regulations, systems } = experiment;
  let lakes = systems.map((system) => ({ system, levels: [] as number[] }));
  const sampling = Math.ceil((lakes.length * regulations.length) / MOST_ORDINATION_POINTS);
  lakes = lakes.filter((_, index) => index % sampling === 0);
  const size = input.levels.reduce((count, [, values]) => count * values.length, regulations.length);
  if (size > MOST_ORDINATION_POINTS)
    throw new InputError(`Its ${size} combinations are over the limit of ${MOST_ORDINATION_POINTS}.`);
  for (const [name, values] of input.levels) {
    lakes = lakes.flatMap(({ system, levels }) =>
      values.map((value) => {
        settleValues(system, { scenario: { name, value } });
        return { system: withValue(system, name, value), levels: [...levels, value] };
      }),
    );
  }

  const needs = needsOf(input.metrics);
  const points: OrdinationPoint[] = [];
  const columns = input.metrics.map((): number[] => []);
  for (const { system, levels } of lakes) {
    regulations.forEach((candidate, index) => {
      const regulation = regulationFor(system, candidate);
      const metrics = populationAtMeans(system, regulation).evaluate(regulation, undefined, needs);
      input.metrics.forEach((name, metric) => columns[metric].push(metrics[name] || 0));
      points.push({ name: system.name, levels, regulation: index });
    });
    yield;
  }

  const varying = input.metrics.flatMap((name, metric) => {
    const column = standardised(columns[metric]);
    return column ? [{ name, column }] : [];
  });
  if (varying.length < 2 || points.length < 3) return undefined;
  const coordinates = principalCoordinates(varying.map(({ column }) => column));
  if (coordinates.explained.length < 2) return undefined;
  const withAxes = (column: number[]) =>
    coordinates.explained.map((_, axis) =>
      correlation(
        column,
        coordinates.scores.map((row) => row[axis]),
      ),
    );
  return {
    ...coordinates,
    parameters: input.levels.map(([name]) => name),
    points,
    correlations: [
      ...varying.map(({ name, column }) => ({ name, kind: "metric" as const, values: withAxes(column) })),
      ...input.levels.map(([name], index) => ({
        name,
        kind: "parameter" as const,
        values: withAxes(points.map(({ levels }) => levels[index])),
      })),
    ],
  };
}
