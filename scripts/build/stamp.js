import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { filesUnder, writeIfChanged } from "../files.js";
import { inDist, inRoot } from "../paths.js";

const FOLDERS = ["src", "scripts", "assets", "docs"];
const FILES = ["manifest.xml", "package.json", "package-lock.json", "tsconfig.json", "webpack.config.js"];
const STAMP = inDist(".built-from");

/** A digest of everything that a build reads. */
export function sourceDigest() {
  const hash = createHash("sha256");
  const paths = [
    ...FOLDERS.flatMap((folder) => filesUnder(inRoot(folder))),
    ...FILES.map((file) => inRoot(file)),
  ];
  for (const path of paths) hash.update(relative(inRoot(), path)).update(readFileSync(path));
  return hash.digest("hex");
}

/** Whether the output folder holds a whole default build of the source as it now is. */
export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === sourceDigest();
export const clearStamp = () => rmSync(STAMP, { force: true });
export const writeStamp = (digest) => writeIfChanged(STAMP, digest);
