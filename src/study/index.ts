/* A study from start to finish: read it from a sheet's cells, run it on a pool, and turn the result into sheets. */

export { findBlocks, isStudy, looseBlock, type StudyBlocks } from "./read/blocks";
export {
  checkBlocks,
  checkStudy,
  type Overrides,
  readStudy,
  type Study,
  type StudyCheck,
} from "./read/read-study";
export { buildReport } from "./report/report";
export { inlineWorker } from "./run/inline-worker";
export { Pool, type PoolWorker, remoteWorker, type Spawn } from "./run/pool";
export { type Progress, type RunOptions, runStudy, type StudyResult } from "./run/run-study";
