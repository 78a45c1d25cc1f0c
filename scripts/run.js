import { spawnSync } from "node:child_process";
import { inRoot } from "./paths.js";

export function reportFailure(error) {
  console.error(error.message);
  process.exit(1);
}

/** Runs a script with this Node, and exits if it fails. */
export function runNode(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: inRoot(), stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the npm that started this script. Going through Node spares Windows a shell and its quoting. */
export function runNpm(...args) {
  if (!process.env.npm_execpath) reportFailure(new Error("Start this script with npm run."));
  runNode(process.env.npm_execpath, ...args);
}
