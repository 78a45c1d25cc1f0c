import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { inDist } from "../../scripts/paths.js";

/** An empty folder for one test, and the built command to run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "ypr-cli-"));
  const running = [];
  onTestFinished(async () => {
    for (const { child } of running) child.kill("SIGKILL");
    await Promise.all(running.map(({ finished }) => finished));
    rmSync(folder, { recursive: true, force: true });
  });
  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);

  function start(args, program = inDist("cli/ypr.js")) {
    const child = spawn(process.execPath, [program, ...args], { cwd: folder });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"])
      child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    const finished = once(child, "close").then(([code]) => ({ code, ...output }));
    running.push({ child, finished });
    return { child, finished, output };
  }

  const ypr = (...args) => start(args).finished;

  /** The results of a run that must succeed. */
  async function json(...args) {
    const { code, stdout, stderr } = await ypr("run", "--json", ...args);
    if (code !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  const read = (name) => new Uint8Array(readFileSync(path(name)));
  return { path, read, write, list: () => readdirSync(folder).sort(), start, ypr, json };
}

/** Where the value beside a label stands, or for a table, the first value under a heading. */
export function inputAt(cells, label) {
  const row = cells.findIndex((each) => each.includes(label));
  const column = cells[row].indexOf(label);
  return column === 0 ? { row, column: 1 } : { row: row + 1, column };
}
