import { expect } from "vitest";
import { EXAMPLE_STUDIES } from "../../src/examples/studies";
import { cellAddress } from "../../src/report/address";
import { layOutStudy } from "../../src/study/sheet/study-sheet";
import type { Playground } from "./support";
import { goTo, problemsInEveryTheme } from "./support/pane";

export const QUICK = { replicates: 40, systems: 5, seed: 1, "sensitivity replicates": 4 };
/** Takes minutes, so that a test can act while it runs. */
export const LONG = { replicates: 100_000, systems: 10_000, seed: 1, "sensitivity replicates": 0 };

/** Drives the pane's study view. */
export function studyPane(playground: Playground) {
  const { pane } = playground;
  const button = (name) => pane.getByRole("button", { name, exact: true });
  const self = {
    button,
    text: (text) => pane.getByText(text).first(),
    table: (name) =>
      pane
        .getByRole("table", { name })
        .locator("tbody tr")
        .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent))),
    goTo: (view) => goTo(playground, view),
    /** Adds the crappie study with some parts replaced, and opens it in the study view. */
    async addStudy(name, changes = {}) {
      await playground.addSheet(
        name,
        layOutStudy(name, { ...EXAMPLE_STUDIES.crappie, settings: QUICK, ...changes }).sheet,
      );
      await self.goTo("Run a study");
      await pane.getByRole("heading", { name: `Study: ${name}` }).waitFor();
    },
    /** The address of the cell to the right of a label. */
    async beside(sheet, label) {
      const { cells } = await playground.readSheet(sheet);
      return `${sheet}!${cellAddress({ row: cells.findLastIndex(([first]) => first === label), column: 1 })}`;
    },
    /** Presses a button, waits for the report, and returns the names of its sheets. */
    async report(name = "Run") {
      const before = await playground.sheetNames();
      await button(name).click();
      return self.newSheets(before);
    },
    async newSheets(before) {
      await expect
        .poll(async () => (await playground.sheetNames()).length, { timeout: 90_000 })
        .toBeGreaterThan(before.length);
      await self.text(/^Written to/).waitFor();
      return (await playground.sheetNames()).slice(before.length);
    },
    problemsInEveryTheme: () => problemsInEveryTheme(playground),
  };
  return self;
}
