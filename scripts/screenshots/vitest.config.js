import { defineConfig } from "vitest/config";

/** Vitest runs the script, so that it can drive the playground as the browser tests do. */
export default defineConfig({
  test: { include: ["scripts/screenshots/take.ts"], testTimeout: 300_000, hookTimeout: 180_000 },
});
