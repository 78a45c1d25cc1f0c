import { utilities } from "../../engine/decision/decide";
import { InputError } from "../../engine/errors";
import type { MetricName } from "../../engine/models/metrics";
import { supportedMetrics } from "../../engine/models/models";
import { networkFromSimulation } from "../../engine/network/from-simulation";
import type { Network } from "../../engine/network/network";
import { mergeCrossProducts } from "../../engine/numerics/cross-products";
import { quantiles } from "../../engine/numerics/statistics";
import { planBatches } from "../../engine/region/batches";
import { isClosedForm } from "../../engine/region/experiment";
import { consequencesOf, objectiveMetrics, type Solution } from "../../engine/region/problem";
import { sourceOf } from "../../engine/region/regional-metrics";
import { discreteLevels, type Factor, factorsOf, sampleFactors } from "../../engine/sensitivity/factors";
import { informationValue, type InformationValue } from "../../engine/sensitivity/information";
import { MOST_ORDINATION_POINTS, ordinate, type Ordination } from "../../engine/sensitivity/ordination";
import {
  predictorsOf,
  standardisedRegression,
  type StandardisedRegression,
  tablePredictors,
} from "../../engine/sensitivity/regression";
import { tornadoBars } from "../../engine/sensitivity/tornado";
import { planSweep, sumScores, type Sweep, type WhatIf } from "../../engine/sensitivity/what-if";
import type { Steps } from "../../engine/steps";
import type { Study } from "../read/read-study";
import type { Run } from "./run";

export interface Sensitivity {
  replicates: number;
  /** Each objective's mean score by regulation in those replicates, with nothing changed. */
  baseline: number[][];
  sweeps: Sweep[];
  regression?: StandardisedRegression;
  /** Where anything is uncertain: a value for each scheme, with its partial values in the order of `factors`. */
  information?: { factors: Factor[]; byScheme: InformationValue[] };
  ordination?: Ordination;
  /** The run as an influence diagram, under the first scheme. */
  network?: Network;
  /** What was left out, and why. */
  omissions: string[];
}

const MOST = {
  regressionSystems: 50_000,
  informationReplicates: 20_000,
  informationSystems: 100_000,
  ordinationFactors: 4,
  networkInputs: 3,
  networkRegulations: 20,
};
const LEAST_INFORMATION_REPLICATES = 20;

/** Metrics that add nothing to a lake's description, or cost too much to have for every draw. */
const UNINFORMATIVE: MetricName[] = [
  "yield forgone",
  "biomass",
  "natural deaths",
  "mean length",
  "harvest rate",
];

function lakeMetrics(study: Study): MetricName[] {
  const { systems } = study.experiment;
  const needed = objectiveMetrics(study).map(sourceOf);
  const releases = systems.some(({ constants, formulas }) =>
    ["capture length", "release ratio"].some(
      (label) => constants[label] || formulas.some(({ name }) => name === label),
    ),
  );
  return supportedMetrics(systems).filter(
    (name) => needed.includes(name) || !(UNINFORMATIVE.includes(name) || (name === "catch" && !releases)),
  );
}

/** Runs every "what if" on the main run's first draws. One that reaches an impossible value is left out, with the reason. */
async function runSweeps(
  run: Run,
  { decision }: Solution,
  planned: Sweep[],
  omissions: string[],
): Promise<Pick<Sensitivity, "baseline" | "sweeps">> {
  const { study } = run;
  const baseline = { scenario: undefined, meanScores: [] as number[][] };
  const whatIfs = [
    baseline,
    ...new Set(planned.flatMap(({ extremes, profile }) => [...extremes, ...profile])),
  ];
  const plain = planBatches(study.experiment, 0, study.sensitivityReplicates, objectiveMetrics(study));
  const batches = whatIfs.flatMap(({ scenario }) => plain.map((batch) => ({ ...batch, scenario })));
  const scales = decision.objectives.map(({ scale }) => scale);
  const sums = new Array<number[][] | string>(batches.length);
  await run.map("runBatch", batches, (batch) => batch, {
    onResult: (result, index) =>
      (sums[index] = sumScores(batches[index], result, scales, study.labels.length)),
    onRefusal: (message, index) => (sums[index] = message),
  });

  const refusals = new Map<object, string>();
  whatIfs.forEach((whatIf, index) => {
    const parts = sums.slice(index * plain.length, (index + 1) * plain.length);
    const refusal = parts.find((part) => typeof part === "string");
    if (refusal) return void refusals.set(whatIf, refusal);
    const total = (objective: number, regulation: number) =>
      (parts as number[][][]).reduce((sum, part) => sum + part[objective][regulation], 0);
    whatIf.meanScores = scales.map((_, objective) =>
      study.labels.map((_, regulation) => total(objective, regulation) / study.sensitivityReplicates),
    );
  });
  const sweeps = planned.map((sweep) => {
    const refused = [...sweep.extremes, ...sweep.profile].find((whatIf) => refusals.has(whatIf));
    if (refused)
      omissions.push(
        `Part of the range of ${sweep.factor.title} (${refused.label}) was left out. ${refusals.get(refused)}`,
      );
    const possible = (list: WhatIf[]) => list.filter((whatIf) => !refusals.has(whatIf));
    return { ...sweep, extremes: possible(sweep.extremes), profile: possible(sweep.profile) };
  });
  return {
    baseline: baseline.meanScores,
    sweeps: sweeps.filter(({ extremes, profile }) => extremes.length > 1 && profile.length > 1),
  };
}

async function regress(run: Run, uncertain: Factor[]): Promise<StandardisedRegression | undefined> {
  const { experiment, sensitivityReplicates, kind } = run.study;
  const own = predictorsOf(uncertain);
  const predictors = [...own, ...(kind === "table" ? tablePredictors(experiment.systems, own) : [])];
  if (predictors.length === 0) return undefined;
  const metrics = lakeMetrics(run.study);
  const replicates = Math.min(sensitivityReplicates, Math.ceil(MOST.regressionSystems / experiment.count));
  // These passes watch each system, so they are cut as finely as the slower models' batches.
  const batches = planBatches(experiment, 0, replicates, metrics, false);
  const [products, ...others] = await run.collect("crossProducts", batches, (batch) => ({
    batch,
    predictors,
  }));
  for (const other of others) mergeCrossProducts(products, other);
  return standardisedRegression(products, predictors, metrics, replicates * experiment.count);
}

/** What a survey would learn of each factor in each replicate: its mean over the region, or the share in each state. */
async function surveyFactors(run: Run, uncertain: Factor[]): Promise<Float64Array[][] | undefined> {
  const { experiment, sensitivityReplicates, replicates: all } = run.study;
  const affordable = Math.max(sensitivityReplicates, Math.ceil(MOST.informationSystems / experiment.count));
  const replicates = Math.min(all, MOST.informationReplicates, affordable);
  if (uncertain.length === 0 || replicates < LEAST_INFORMATION_REPLICATES) return undefined;
  const isOneState = (factor: Factor) =>
    factor.shared || experiment.count === 1 || factor.states?.length === 1;
  const predictors = predictorsOf(
    uncertain.map((factor) => (isOneState(factor) ? { ...factor, states: undefined } : factor)),
  );
  const batches = planBatches(experiment, 0, replicates, [], isClosedForm(experiment));
  const parts = await run.collect("regionalMeans", batches, (batch) => ({ batch, predictors }));
  const columns = predictors.map((_, index) => {
    const column = new Float64Array(replicates);
    parts.forEach((part, at) => column.set(part[index], batches[at].first));
    return column;
  });
  return uncertain.map((_, factor) => columns.filter((_, index) => predictors[index].factor === factor));
}

function* valueInformation(
  study: Study,
  { outcomes, decision }: Solution,
  surveys: Float64Array[][],
): Steps<InformationValue[]> {
  const consequences = consequencesOf(study, outcomes);
  const scales = decision.objectives.map(({ scale }) => scale);
  const values: InformationValue[] = [];
  for (const { weights } of decision.rankings) {
    values.push(informationValue(utilities(consequences, scales, weights), surveys));
    yield;
  }
  return values;
}

/** The factors, from the one that moves the first scheme's best regulation most. */
function byInfluence(sweeps: Sweep[], { decision }: Solution): Factor[] {
  const [{ weights, best }] = decision.rankings;
  return tornadoBars(sweeps, weights, best[0]).map(({ sweep }) => sweep.factor);
}

function ordinationLevels(
  study: Study,
  influential: Factor[],
  sampleOf: (factor: Factor) => Float64Array,
): Study["ordinationLevels"] {
  if (study.kind === "table" || study.ordinationLevels.length > 0) return study.ordinationLevels;
  const room = Math.floor(Math.log(MOST_ORDINATION_POINTS / study.labels.length) / Math.log(3));
  return influential
    .filter((factor) => !factor.states)
    .slice(0, Math.min(MOST.ordinationFactors, room))
    .map((factor) => {
      const sample = sampleOf(factor);
      if (factor.kind === "fixed") return [factor.name, [0.9, 1, 1.1].map((change) => change * sample[0])];
      const few = discreteLevels(sample);
      return [factor.name, few && few.length <= 3 ? few : quantiles(sample, [0.05, 0.5, 0.95])];
    });
}

function buildNetwork(
  study: Study,
  solution: Solution,
  influential: Factor[],
  uncertain: Factor[],
  surveys: Float64Array[][],
): Network {
  const inputs = influential
    .map((factor) => ({ factor, columns: surveys[uncertain.indexOf(factor)] }))
    .filter(({ factor }) => !factor.states || factor.shared || study.experiment.count === 1)
    .slice(0, MOST.networkInputs)
    .map(({ factor, columns }) => ({ name: factor.title, values: columns[0], states: factor.states }));
  const labels = study.labels.map((label, index) =>
    study.labels.indexOf(label) < index ? `${label} (${index + 1})` : label,
  );
  const { outcomes, decision } = solution;
  return networkFromSimulation(
    labels,
    inputs,
    decision.objectives,
    consequencesOf(study, outcomes, surveys[0][0].length),
    decision.rankings[0],
  );
}

/** Everything on the Sensitivity, Ordination and Network sheets. */
export async function testSensitivity(run: Run, solution: Solution): Promise<Sensitivity> {
  const { study } = run;
  run.phase = "Testing sensitivity";
  const omissions: string[] = [];
  const factors = factorsOf(study.experiment.systems);
  const uncertain = factors.filter(({ kind }) => kind === "uncertain");
  const samples = sampleFactors(study.experiment, factors);
  const swept = await runSweeps(
    run,
    solution,
    factors.map((factor, index) => planSweep(factor, samples[index], study.experiment)),
    omissions,
  );
  const influential = byInfluence(swept.sweeps, solution);
  const regression = await regress(run, uncertain);
  const surveys = await surveyFactors(run, uncertain);
  const information = surveys && {
    factors: uncertain,
    byScheme: await run.here(valueInformation(study, solution, surveys)),
  };
  const network =
    surveys && study.labels.length <= MOST.networkRegulations
      ? buildNetwork(study, solution, influential, uncertain, surveys)
      : undefined;
  if (study.influenceDiagram && !network)
    omissions.push(
      `An influence diagram needs uncertain values, ${LEAST_INFORMATION_REPLICATES} replicates or more, and at most ${MOST.networkRegulations} regulations.`,
    );

  const levels = ordinationLevels(study, influential, (factor) => samples[factors.indexOf(factor)]);
  const ordination = await run
    .here(ordinate(study.experiment, { levels, metrics: lakeMetrics(study) }))
    .catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`The ordination was left out. ${error.message}`);
      return undefined;
    });
  return {
    replicates: study.sensitivityReplicates,
    ...swept,
    regression,
    information,
    ordination,
    network,
    omissions,
  };
}
