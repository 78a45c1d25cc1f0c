import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { inDist } from "../../../scripts/paths.js";

/** Served below the root, so that every test also shows that the build works under a sub-path. */
const BASE = "/fisheries/ypr";

export async function serveBuild(): Promise<{ url: string; close(): void }> {
  if (!existsSync(inDist("web")))
    throw new Error(`There is no build in ${inDist()}. Run "npm run build" first.`);
  const files = sirv(inDist("web"), { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${BASE}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(BASE.length);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}/`,
    close: () => server.close().closeAllConnections(),
  };
}
