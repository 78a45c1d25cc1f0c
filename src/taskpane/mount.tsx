import { createRoot } from "react-dom/client";
import type { LiveWorkbook } from "../workbook/workbook";

export type ThemeName = "light" | "dark" | "high contrast";

export interface MountedPane {
  setTheme(theme: ThemeName): void;
}

/** Draws the task pane in an element. Excel and the playground both start it here. */
export function mountPane(element: HTMLElement, workbook: LiveWorkbook, theme: ThemeName): MountedPane {
  const root = createRoot(element);
  const setTheme = (name: ThemeName) =>
    void workbook.activeSheet().then((sheet) => root.render(<main data-theme={name}>{sheet}</main>));
  setTheme(theme);
  return { setTheme };
}
