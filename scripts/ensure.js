// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it imports only Node's own modules.
import { existsSync, readFileSync } from "node:fs";
import { isBuilt } from "./build/stamp.js";
import { inRoot } from "./paths.js";
import { runNode, runNpm } from "./run.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled() {
  return Object.entries(readJson(inRoot("package-lock.json")).packages).every(([folder, locked]) => {
    if (folder === "" || locked.optional) return true;
    const manifest = inRoot(folder, "package.json");
    return existsSync(manifest) && readJson(manifest).version.replace(/^v|\+.*$/g, "") === locked.version;
  });
}

if (!isInstalled()) runNpm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
if (!process.argv.includes("--no-build") && !isBuilt()) runNode("scripts/build.js");
