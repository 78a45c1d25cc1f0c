import { expect } from "vitest";

export async function goTo({ pane }, view) {
  await pane.getByRole("button", { name: "Go to", exact: true }).click();
  await pane.getByRole("menuitem", { name: view }).click();
}

export const press = ({ pane }, name) => pane.getByRole("button", { name, exact: true }).click();
export const box = ({ pane }, name) => pane.getByRole("textbox", { name, exact: true });
export const menu = ({ pane }, name) => pane.getByRole("combobox", { name, exact: true });

export async function enter(playground, name, text) {
  await box(playground, name).fill(text);
  await box(playground, name).press("Enter");
}

/** The cells of the active sheet's row that starts with a label, after that label. */
export async function rowAfter(playground, label) {
  const { cells } = await playground.readSheet();
  return cells.find(([first]) => first === label)?.slice(1) ?? [];
}

const THEMES = {
  dark: { colorScheme: "dark", forcedColors: "none" },
  "high contrast": { colorScheme: "dark", forcedColors: "active" },
  light: { colorScheme: "light", forcedColors: "none" },
} as const;

/** axe-core's findings in each theme, a line each. Only colours differ between themes, so the other rules run once. */
export async function problemsInEveryTheme(playground) {
  const { page, pane } = playground;
  const problems = [];
  await page.mouse.move(0, 0);
  for (const [theme, media] of Object.entries(THEMES)) {
    await page.emulateMedia(media);
    await pane.locator(`[data-theme="${theme}"]`).first().waitFor();
    const rules = theme === "light" ? undefined : ["color-contrast", "link-in-text-block"];
    const found = await playground.accessibilityProblems("#pane", rules);
    const overflow = await pane.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth);
    if (overflow > 0) found.push(`scrolls sideways by ${overflow} px`);
    problems.push(...found.map((problem) => `${theme}: ${problem}`));
  }
  return problems;
}

/** No problem in any theme, in a pane tall enough to show the whole view. */
export async function expectTidy(playground) {
  const { page, pane } = playground;
  const size = page.viewportSize();
  const hidden = await pane.locator("main").evaluate((main) => main.scrollHeight - main.clientHeight);
  // A narrow sheet is quicker to draw again.
  await page.setViewportSize({ width: 800, height: Math.min(2400, size.height + hidden) });
  expect(await problemsInEveryTheme(playground)).toEqual([]);
  await page.setViewportSize(size);
}
