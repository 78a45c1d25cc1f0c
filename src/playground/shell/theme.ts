import type { ThemeName } from "../../taskpane/mount";

const THEMES: ThemeName[] = ["light", "dark", "high contrast"];
const forcedColours = matchMedia("(forced-colors: active)");
const dark = matchMedia("(prefers-color-scheme: dark)");

/** The theme asked for in the address, or else the system's. */
export function currentTheme(): ThemeName {
  const asked = new URLSearchParams(location.search).get("theme");
  const system = forcedColours.matches ? "high contrast" : dark.matches ? "dark" : "light";
  return THEMES.find((theme) => theme === asked) ?? system;
}

export function followTheme(apply: (theme: ThemeName) => void): void {
  for (const query of [forcedColours, dark]) query.addEventListener("change", () => apply(currentTheme()));
  apply(currentTheme());
}
