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

/** No serious axe finding and no sideways scrolling, in a pane tall enough to show the whole view in its picture. */
export async function expectTidy(playground, name) {
  const { page, pane } = playground;
  const size = page.viewportSize();
  const main = pane.locator("main");
  const hidden = await main.evaluate((element) => element.scrollHeight - element.clientHeight);
  await page.setViewportSize({ ...size, height: Math.min(2400, size.height + hidden) });
  await page.mouse.move(0, 0);
  await playground.screenshot(name, pane);
  expect(await playground.accessibilityProblems()).toEqual([]);
  expect(await main.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await page.setViewportSize(size);
}
