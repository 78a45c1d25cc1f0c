import { expect, test, vi } from "vitest";
import { officeTheme, onThemeChange } from "../../src/addin/theme";

function inOffice(theme, forcedColours = false) {
  vi.stubGlobal("Office", { context: { officeTheme: theme } });
  vi.stubGlobal("matchMedia", () => ({ matches: forcedColours, addEventListener() {} }));
}

test.each([
  [undefined, false, "light"],
  [{ bodyBackgroundColor: "#E6E6E6" }, false, "light"],
  [{ bodyBackgroundColor: "#666666" }, false, "dark"],
  [{ bodyBackgroundColor: "#FFFFFF", isDarkTheme: true }, false, "dark"],
  [{ isDarkTheme: true }, true, "high contrast"],
])("Office's theme %j with forced colours %s is %s", (theme, forcedColours, expected) => {
  inOffice(theme, forcedColours);
  expect(officeTheme()).toBe(expected);
});

test("a new theme is noticed, once, when the user returns to the pane", () => {
  const window = new EventTarget();
  vi.stubGlobal("window", window);
  vi.stubGlobal("document", { documentElement: new EventTarget() });
  inOffice({ isDarkTheme: false });
  const listener = vi.fn();
  onThemeChange(listener);
  inOffice({ isDarkTheme: true });
  window.dispatchEvent(new Event("focus"));
  window.dispatchEvent(new Event("focus"));
  expect(listener.mock.calls).toEqual([["dark"]]);
});
