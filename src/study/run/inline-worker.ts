import type { Experiment } from "../../engine/region/experiment";
import { finishInSlices } from "../../engine/steps";
import type { PoolWorker } from "./pool";
import { runTask } from "./tasks";

/** Does a worker's tasks on this thread, in short slices. */
export function inlineWorker(): PoolWorker {
  let loaded: Experiment;
  let stopped = false;
  return {
    load: async (experiment) => void (loaded = experiment),
    run: (name, input) => finishInSlices(runTask(loaded, name, input), () => stopped),
    stop: () => void (stopped = true),
  };
}
