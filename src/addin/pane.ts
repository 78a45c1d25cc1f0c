import { mountPane } from "../taskpane/mount";
import { excelWorkbook } from "../workbook/excel/excel-workbook";
import { officeTheme, onThemeChange } from "./theme";

export function showPane(element: HTMLElement): void {
  const pane = mountPane(element, excelWorkbook, officeTheme());
  onThemeChange((theme) => pane.setTheme(theme));
}
