import { outputFactor } from "../models/metrics";
import { type Batch, type Experiment, offsetOf } from "../region/experiment";
import { REGIONAL_METRICS } from "../region/regional-metrics";
import type { Steps } from "../steps";
import type { Sum } from "./compile";
import { Machine } from "./machine";
import { type Pass, type Plan, planFor } from "./plan";

/** Instructions x lanes between pauses: about a millisecond. */
const WORK_PER_STEP = 2e6;
/** What starting an instruction costs, in lanes. */
const OVERHEAD = 16;

/** Runs a batch a few replicates and regulations at a time. */
class Runner {
  readonly result: Float64Array;
  private readonly factors: number[];
  private readonly tops: Float64Array;
  private readonly bottoms: Float64Array;

  constructor(
    private readonly machine: Machine,
    private readonly plan: Plan,
    private readonly experiment: Experiment,
    private readonly batch: Batch,
  ) {
    this.result = new Float64Array(offsetOf(batch, experiment.regulations.length, 0));
    this.factors = batch.metrics.map((name) =>
      outputFactor(REGIONAL_METRICS[name], experiment.systems[0].units),
    );
    this.tops = new Float64Array(plan.passes[0].regulations * batch.metrics.length * plan.lanes);
    this.bottoms = this.tops.slice();
  }

  /** `done` replicates of the batch come before these. False if the machine gave up. */
  *run(pass: Pass, done: number): Steps<boolean> {
    const { machine, plan, batch, tops, bottoms } = this;
    const lanes = Math.min(plan.lanes, batch.replicates - done);
    tops.fill(0);
    bottoms.fill(0);
    for (const { program, rows, ratios } of pass.programs) {
      if (!machine.load(program, batch.first + done, lanes)) return false;
      const perStep = Math.ceil(WORK_PER_STEP / (program.instructions * (lanes + OVERHEAD)));
      for (let member = 0; member < rows.length; member += perStep) {
        if (!this.runSystems(program.start, rows, member, Math.min(rows.length, member + perStep)))
          return false;
        yield;
      }
      ratios.forEach((ratio, slot) => {
        if (!ratio) return;
        this.addSum(tops, slot * plan.lanes, ratio[0], lanes, rows.length);
        this.addSum(bottoms, slot * plan.lanes, ratio[1], lanes, rows.length);
      });
    }
    const { count } = this.experiment;
    for (let regulation = 0, slot = 0; regulation < pass.regulations; regulation++) {
      for (let metric = 0; metric < batch.metrics.length; metric++, slot++) {
        const offset = offsetOf(batch, pass.firstRegulation + regulation, metric) + done;
        if (pass.programs[0].ratios[slot]) {
          if (!this.storeRatio(offset, slot * plan.lanes, lanes, this.factors[metric])) return false;
          continue;
        }
        machine.exports.gini(plan.giniResult, pass.keptAt(regulation, metric), count, plan.giniScratch);
        const coefficients = machine.numbers.subarray(plan.giniResult / 8, plan.giniResult / 8 + lanes);
        if (coefficients.includes(NaN)) return false;
        this.result.set(coefficients, offset);
        if (count > 1000) yield;
      }
    }
    return true;
  }

  private runSystems(program: number, rows: number[], from: number, to: number): boolean {
    const { run } = this.machine.exports;
    for (let member = from; member < to; member++) if (!run(program, rows[member], member)) return false;
    return true;
  }

  private addSum(
    totals: Float64Array,
    at: number,
    { factor, address }: Sum,
    lanes: number,
    systems: number,
  ): void {
    const { numbers } = this.machine;
    if (address === undefined) for (let lane = 0; lane < lanes; lane++) totals[at + lane] += factor * systems;
    else
      for (let lane = 0; lane < lanes; lane++) totals[at + lane] += factor * numbers[(address >> 3) + lane];
  }

  /** False if a sum has overflowed, since the reference path would have left that system out. */
  private storeRatio(offset: number, at: number, lanes: number, factor: number): boolean {
    const { result, tops, bottoms } = this;
    let check = 0;
    for (let lane = 0; lane < lanes; lane++) {
      result[offset + lane] = (tops[at + lane] / bottoms[at + lane]) * factor;
      check += tops[at + lane];
    }
    return Number.isFinite(check);
  }
}

/**
 * Runs a batch in WebAssembly, on the same draws as `simulate`. It gives undefined, and never an error, if the host
 * cannot run it, the experiment is not covered, or a draw is out of bounds.
 */
export function* runTuned(experiment: Experiment, batch: Batch): Steps<Float64Array | undefined> {
  const machine = Machine.borrow();
  if (!machine) return undefined;
  try {
    const plan = yield* planFor(experiment, batch, machine.exports.firstFreeAddress());
    if (!plan) return undefined;
    const runner = new Runner(machine, plan, experiment, batch);
    for (const pass of plan.passes) {
      for (let done = 0; done < batch.replicates; done += plan.lanes)
        if (!(yield* runner.run(pass, done))) return undefined;
    }
    return runner.result;
  } finally {
    Machine.giveBack(machine);
  }
}
