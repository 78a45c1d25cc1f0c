import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Where `npm run excel` serves the add-in, and the address that manifest.xml is written for. */
export const LOCAL_URL = "https://localhost:3000/";

export const inRoot = (...parts) => resolve(ROOT, ...parts);
export const inDist = (...parts) => inRoot(process.env.YPR_DIST || "dist", ...parts);
