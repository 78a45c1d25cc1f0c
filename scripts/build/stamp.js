import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { relative } from "node:path";
import { filesUnder, writeIfChanged } from "../files.js";
import { inDist, inRoot } from "../paths.js";

const TOOLING = ["scripts", "package-lock.json", "tsconfig.json", "webpack.config.js"];
const SOURCES = ["src", "assembly", "assets", "docs", "manifest.xml", "package.json"];
const STAMP = inDist(".built-from");

function digestOf(names) {
  const hash = createHash("sha256");
  for (const top of names.map((name) => inRoot(name))) {
    for (const path of statSync(top).isDirectory() ? filesUnder(top) : [top]) {
      hash.update(relative(inRoot(), path)).update(readFileSync(path));
    }
  }
  return hash.digest("hex");
}

/** Changes when the way of building does. */
export const toolingDigest = () => digestOf(TOOLING);

/** Changes when anything that a build reads does. */
export const sourceDigest = () => digestOf([...TOOLING, ...SOURCES]);

/** Whether the output folder holds a whole default build of the source as it now is. */
export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === sourceDigest();
export const clearStamp = () => rmSync(STAMP, { force: true });
export const writeStamp = (digest) => writeIfChanged(STAMP, digest);
