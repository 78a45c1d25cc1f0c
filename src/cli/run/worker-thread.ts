import { parentPort } from "node:worker_threads";
import nodeEndpoint, { type NodeEndpoint } from "comlink/dist/umd/node-adapter";
import { serveTasks } from "../../study/run/worker";

serveTasks(nodeEndpoint(parentPort as unknown as NodeEndpoint));
