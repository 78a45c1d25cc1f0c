// Serves the build over HTTPS and sideloads it into desktop Excel, until Ctrl+C.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { homedir } from "node:os";
import { join } from "node:path";
import sirv from "sirv";
import { inDist, inRoot, LOCAL_URL } from "./paths.js";
import { reportFailure } from "./run.js";

// Microsoft's tools are large and needed only here, so npm fetches them on first use.
const CERTIFICATES = "office-addin-dev-certs@3.0.0";
const SIDELOADER = "office-addin-debugging@7.0.0";
const MANIFEST = inDist("web/manifest.xml");

/** Does not block, because the server must answer Excel while the tool runs. */
async function runTool(tool, ...args) {
  const command = [process.env.npm_execpath, "exec", "--yes", "--", tool, ...args];
  const [status] = await once(spawn(process.execPath, command, { cwd: inRoot(), stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error(`${tool} failed. docs/deployment.md shows how to sideload by hand.`);
}

async function serve() {
  const certificate = (name) => readFileSync(join(homedir(), ".office-addin-dev-certs", name));
  const files = sirv(inDist("web"), {
    dev: true,
    setHeaders(response) {
      // Excel fetches functions.json from its own origin, and may not show an icon that it cannot store.
      response.setHeader("Access-Control-Allow-Origin", "*");
      response.setHeader("Cache-Control", "max-age=0");
    },
  });
  const server = createServer(
    { key: certificate("localhost.key"), cert: certificate("localhost.crt") },
    files,
  );
  const { port } = new URL(LOCAL_URL);
  await once(server.listen(Number(port), "127.0.0.1"), "listening").catch((error) => {
    throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Stop what is using it.`) : error;
  });
}

async function sideload() {
  await runTool(CERTIFICATES, "install");
  await serve();
  if (["win32", "darwin"].includes(process.platform)) {
    await runTool(SIDELOADER, "start", MANIFEST, "desktop", "--app", "excel", "--no-debug");
    process.once("SIGINT", () =>
      runTool(SIDELOADER, "stop", MANIFEST).then(() => process.exit(), reportFailure),
    );
  } else {
    console.log(`There is no desktop Excel for this system. In Excel on the web, upload ${MANIFEST}.`);
  }
  console.log(`Serving YPR at ${LOCAL_URL}. Press Ctrl+C to stop.`);
}

await sideload().catch(reportFailure);
