import { InputError } from "../errors";
import type { Batch, Experiment } from "../region/experiment";
import type { Steps } from "../steps";
import { isUncertain } from "../uncertainty/draw";
import { compile, type Compiled, isDispersion, type Layout } from "./compile";
import { COLUMN_BYTES, GROUP_BYTES, LANE_GROUP, MOST_LANES } from "./instructions";
import { groupByShape, type Shape } from "./shapes";
import { NotCovered } from "./tape";

/** Regulations that are run together, with a program for each shape of system. */
export interface Pass extends Layout {
  firstRegulation: number;
  regulations: number;
  programs: (Compiled & Pick<Shape, "rows">)[];
}

export interface Plan {
  /** Replicates that are run together. */
  lanes: number;
  /** Addresses for the Gini coefficient's result and its sorting. */
  giniResult: number;
  giniScratch: number;
  passes: Pass[];
}

const MOST = {
  regulationsTogether: 16,
  keptBytes: 32e6,
  shapes: 1_000,
  instructions: 1e6,
  plansRemembered: 4,
};

/** Null where the tuned path does not cover the batch. */
const remembered = new WeakMap<Experiment, { shapes: Shape[]; plans: Map<string, Plan | null> }>();

function* makePlan(
  experiment: Experiment,
  batch: Batch,
  shapes: Shape[],
  firstFree: number,
): Steps<Plan | null> {
  const { count, regulations } = experiment;
  const dispersions = batch.metrics.flatMap((name, metric) => (isDispersion(name) ? [metric] : []));
  const room = MOST.keptBytes / (8 * count * dispersions.length);
  const together = Math.max(
    1,
    Math.min(regulations.length, MOST.regulationsTogether, Math.floor(room / LANE_GROUP)),
  );
  const lanes = Math.min(MOST_LANES, LANE_GROUP * Math.max(1, Math.floor(room / together / LANE_GROUP)));
  const keptBytes = dispersions.length > 0 ? 8 * count * lanes : 0;
  const giniResult = Math.ceil(firstFree / GROUP_BYTES) * GROUP_BYTES;
  const giniScratch = giniResult + COLUMN_BYTES;
  const firstKept = giniScratch + keptBytes;
  const layout: Layout = {
    start: firstKept + together * dispersions.length * keptBytes,
    keptAt: (regulation, metric) =>
      firstKept + (regulation * dispersions.length + dispersions.indexOf(metric)) * keptBytes,
  };

  const passes: Pass[] = [];
  let instructions = 0;
  for (let firstRegulation = 0; firstRegulation < regulations.length; firstRegulation += together) {
    const candidates = regulations.slice(firstRegulation, firstRegulation + together);
    const programs: Pass["programs"] = [];
    for (const { members, rows } of shapes) {
      try {
        programs.push({ ...compile(members, candidates, experiment, batch, layout), rows });
      } catch (error) {
        if (error instanceof NotCovered || error instanceof InputError) return null;
        throw error;
      }
      if ((instructions += programs.at(-1)!.program.instructions) > MOST.instructions) return null;
      yield;
    }
    passes.push({ ...layout, firstRegulation, regulations: candidates.length, programs });
  }
  return { lanes, giniResult, giniScratch, passes };
}

/** Where nothing is uncertain, results are owed the reference path's full precision, and there is no plan. */
export function* planFor(experiment: Experiment, batch: Batch, firstFree: number): Steps<Plan | null> {
  if (!remembered.has(experiment)) {
    const { systems, count } = experiment;
    const shapes = systems.some(isUncertain) ? groupByShape(systems) : [];
    if (systems.length === 1 && shapes[0]) shapes[0].rows = Array.from({ length: count }, (_, row) => row);
    remembered.set(experiment, { shapes, plans: new Map() });
  }
  const { shapes, plans } = remembered.get(experiment)!;
  if (shapes.length === 0 || shapes.length > MOST.shapes) return null;
  const key = JSON.stringify([batch.metrics, batch.scenario]);
  if (plans.has(key)) return plans.get(key)!;
  const plan = yield* makePlan(experiment, batch, shapes, firstFree);
  if (plans.size >= MOST.plansRemembered) plans.delete(plans.keys().next().value!);
  plans.set(key, plan);
  return plan;
}
