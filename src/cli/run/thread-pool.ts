import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import nodeEndpoint, { type NodeEndpoint } from "comlink/dist/umd/node-adapter";
import { messageOf } from "../../engine/errors";
import { Pool, remoteWorker, type Spawn } from "../../study/run/pool";
import { MOST_DEFAULT_WORKERS } from "../defaults";

const spawnThread: Spawn = (onDeath) => {
  const worker = new Worker(new URL("./worker-thread.ts", import.meta.url));
  worker.on("error", (error) => onDeath(messageOf(error)));
  worker.on("exit", (code) => onDeath(`it ended with code ${code}`));
  return remoteWorker(nodeEndpoint(worker as unknown as NodeEndpoint), () => void worker.terminate());
};

export function createThreadPool(size = Math.min(MOST_DEFAULT_WORKERS, availableParallelism())): Pool {
  return new Pool(spawnThread, size);
}
