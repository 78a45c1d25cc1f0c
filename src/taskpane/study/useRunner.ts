import { createContext, useContext, useSyncExternalStore } from "react";
import type { RunnerState, StudyRunner } from "./runner";

export const RunnerContext = createContext<StudyRunner | null>(null);

export function useRunner(): StudyRunner {
  return useContext(RunnerContext)!;
}

/** One part of the runner's state, so that progress does not redraw every chart. */
export function useRunnerState<Key extends keyof RunnerState>(key: Key): RunnerState[Key] {
  const runner = useRunner();
  return useSyncExternalStore(runner.subscribe, () => runner.state[key]);
}
