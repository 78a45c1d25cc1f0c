import { ILayoutService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../sheet/spreadsheet";

/** The sheet keeps Tab for itself, so F6 moves between it and the pane, as in Excel. */
export function shareKeyboard(pane: HTMLElement, spreadsheet: Spreadsheet): void {
  const switchFocus = (event: KeyboardEvent) => {
    if (event.key !== "F6") return;
    event.preventDefault();
    if (pane.contains(document.activeElement)) spreadsheet.injector.get(ILayoutService).focus();
    else void spreadsheet.finishEditing().then(() => pane.focus());
  };
  addEventListener("keydown", switchFocus, { capture: true });
  // Otherwise the pane would work from the cell's old value while the new one is on show.
  pane.addEventListener("pointerdown", () => void spreadsheet.finishEditing());
}
