import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { launchBrowser } from "./browser";
import { Playground } from "./playground";
import { serveBuild } from "./server";

export type { Playground };

export interface OpenOptions {
  /** The pane's width in pixels. */
  pane?: number;
  theme?: "light" | "dark" | "high contrast";
  /** Runs before the page loads, to inject a fault. */
  prepare?: (page: Page) => Promise<unknown>;
}

/**
 * Call at the top of a test file. The function returned opens a playground as a first visit, which takes a few
 * seconds, so tests may share one from `beforeAll`. Any page error or outside request fails the test that met it.
 *
 *     const open = setUpPlayground();
 *     test("...", async () => {
 *       const playground = await open({ pane: 320 });
 *       await playground.pane.getByRole("button", { name: "Run" }).click();
 *     });
 */
export function setUpPlayground(): (options?: OpenOptions) => Promise<Playground> {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveBuild>>;
  const problems: string[] = [];
  // The usual second is too short for a browser on a busy machine.
  vi.setConfig({ expect: { poll: { timeout: 15_000 } } });

  beforeAll(async () => {
    site = await serveBuild();
    browser = await launchBrowser();
  });
  afterEach(() => expect(problems.splice(0), "page errors and outside requests").toEqual([]));
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  return async ({ pane, theme, prepare } = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 800 },
      locale: "en-US",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await context.route(
      (url) => url.protocol.startsWith("http") && !url.href.startsWith(site.url),
      (route) => {
        problems.push(`Outside request: ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
    page.on("console", (message) => {
      // Breaches of the content security policy and missing files are reported only here.
      if (message.type() === "error") problems.push(`${message.text()} (${message.location().url})`);
    });
    await prepare?.(page);
    const url = new URL(site.url);
    if (pane) url.searchParams.set("pane", String(pane));
    if (theme) url.searchParams.set("theme", theme);
    await page.goto(url.href);
    const playground = new Playground(page);
    await playground.ready();
    return playground;
  };
}
