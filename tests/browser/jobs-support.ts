import { expect } from "vitest";

export async function goTo({ pane }, view) {
  await pane.getByRole("button", { name: "Go to" }).click();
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

/** No serious axe finding and no sideways scrolling in any theme, in a pane tall enough to show the whole view. */
export async function expectTidy(playground, name) {
  const { page, pane } = playground;
  const size = page.viewportSize();
  const main = pane.locator("main");
  const hidden = await main.evaluate((element) => element.scrollHeight - element.clientHeight);
  await page.setViewportSize({ ...size, height: Math.min(2400, size.height + hidden) });
  await page.mouse.move(0, 0);
  for (const [theme, media] of Object.entries(THEMES)) {
    await page.emulateMedia(media);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      await Promise.allSettled(
        document
          .getAnimations()
          .filter((each) => each instanceof CSSTransition)
          .map(({ finished }) => finished),
      );
    });
    await playground.screenshot(`${name} ${theme}`, pane);
    expect(await playground.accessibilityProblems(), theme).toEqual([]);
    expect(await main.evaluate((element) => element.scrollWidth - element.clientWidth), theme).toBe(0);
  }
  await page.setViewportSize(size);
}
