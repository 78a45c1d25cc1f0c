import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { inDist } from "../paths.js";

/** Writes the example workbooks with the command that was just built, so the site offers them for download. */
export function writeExamples() {
  const ypr = (...args) =>
    execFileSync(process.execPath, [inDist("cli/ypr.js"), "example", ...args], { encoding: "utf8" });
  mkdirSync(inDist("web/examples"), { recursive: true });
  for (const name of ypr().trim().split(/\r?\n/))
    ypr(name, "-o", inDist("web/examples", `${name.replaceAll(" ", "-")}.xlsx`));
}
