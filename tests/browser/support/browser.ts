import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function usualPlaces(): string[] {
  const { env, platform } = process;
  if (platform === "win32") {
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Chromium/Application/chrome.exe",
    ];
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(
      (folder) => folder !== undefined,
    );
    return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  if (platform === "darwin") {
    const folders = ["/Applications", join(env.HOME ?? "", "Applications")];
    return ["Google Chrome", "Microsoft Edge", "Chromium"].flatMap((name) =>
      folders.map((folder) => join(folder, `${name}.app/Contents/MacOS`, name)),
    );
  }
  const folders = (env.PATH ?? "").split(delimiter);
  return ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"].flatMap(
    (name) => folders.map((folder) => join(folder, name)),
  );
}

async function packagedChromium(): Promise<string> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(
      "The browser tests need Chrome, Edge or Chromium. Install one, or set YPR_BROWSER to its path.",
    );
  }
  // This setting makes the package also unpack the system libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: packaged } = await import("@sparticuz/chromium");
  return packaged.executablePath();
}

/** YPR_BROWSER is a browser's path, or "package" for the one from npm. Otherwise one that is installed comes first. */
export async function launchBrowser(): Promise<Browser> {
  const chosen = process.env.YPR_BROWSER || [...usualPlaces(), chromium.executablePath()].find(existsSync);
  const executablePath = chosen && chosen !== "package" ? chosen : await packagedChromium();
  return chromium.launch({ executablePath, args: QUIET });
}
