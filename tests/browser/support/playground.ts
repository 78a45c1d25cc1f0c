import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import type { Cell } from "../../../src/inputs/cells";
import { parseArea } from "../../../src/report/address";
import type { Sheet } from "../../../src/report/sheet";
import { SheetBuilder } from "../../../src/report/sheet-builder";

/** An open playground. Addresses are like "B2", "B2:D9" or "Decision!B2", on the active sheet unless one is named. */
export class Playground {
  /** The task pane. */
  readonly pane: Locator;
  /** The line under the sheet that explains the selected cell's error. */
  readonly status: Locator;

  constructor(readonly page: Page) {
    this.pane = page.locator("#pane");
    this.status = page.locator("#status");
  }

  /** Waits until the workbook is loaded and every formula is calculated. */
  async ready(): Promise<void> {
    await this.page.waitForFunction(() => window.ypr, undefined, { timeout: 60_000 });
    await this.page.evaluate(() => window.ypr.settled());
  }

  async reload(): Promise<void> {
    await this.page.locator("[data-kept=true]").waitFor();
    await this.page.reload();
    await this.ready();
  }

  sheetNames(): Promise<string[]> {
    return this.page.evaluate(() => window.ypr.workbook.sheetNames());
  }

  activeSheet(): Promise<string> {
    return this.page.evaluate(() => window.ypr.workbook.activeSheet());
  }

  activate(sheet: string): Promise<void> {
    return this.page.evaluate((sheet) => window.ypr.workbook.select(sheet), sheet);
  }

  async select(address: string): Promise<void> {
    await this.page.evaluate(
      ({ sheet, area }) => window.ypr.workbook.select(sheet, area),
      await this.locate(address),
    );
  }

  /** Adds a sheet, empty unless described, shows it and returns its name. */
  async addSheet(name: string, parts: Partial<Sheet> = {}): Promise<string> {
    const sheet = { ...new SheetBuilder(name, []).build(), ...parts };
    const [added] = await this.page.evaluate((sheet) => window.ypr.workbook.addSheets([sheet]), sheet);
    await this.activate(added);
    return added;
  }

  /** Writes rows of values from a cell on. Text that starts with "=" is a formula. */
  async setCells(address: string, values: (string | number | boolean | null)[][]): Promise<void> {
    const rows = values.map((row) =>
      row.map((value) =>
        typeof value === "string" && value.startsWith("=") ? { value: null, formula: value } : { value },
      ),
    );
    const target = { ...(await this.locate(address)), rows };
    await this.page.evaluate(
      ({ sheet, area, rows }) => window.ypr.workbook.writeCells(sheet, area, rows),
      target,
    );
    await this.ready();
  }

  /** Types into a cell with the keyboard and presses Enter, as a user would. */
  async type(address: string, text: string): Promise<void> {
    await this.startTyping(address, text);
    // Pressed at once, Enter leaves the editor open.
    await this.page.waitForTimeout(300);
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction(() => !window.ypr.isEditing());
    await this.ready();
  }

  /** Leaves the cell in edit mode. */
  async startTyping(address: string, text: string): Promise<void> {
    // The corner that selects the whole sheet gives it the keyboard, and no chart covers it.
    await this.page
      .locator("#sheet canvas[id^=univer-sheet-main-canvas]")
      .click({ position: { x: 20, y: 10 } });
    await this.select(address);
    await this.page.keyboard.type(text[0]);
    await this.page.waitForFunction(() => window.ypr.isEditing());
    await this.page.keyboard.type(text.slice(1), { delay: 10 });
  }

  /** A sheet's values and formulas, from A1 to its last used cell. */
  async readSheet(sheet?: string) {
    return this.page.evaluate(
      (name) => window.ypr.workbook.readSheet(name),
      sheet ?? (await this.activeSheet()),
    );
  }

  /** Errors come as `{ error: "#N/A" }` and empty cells as null. */
  async cells(address: string): Promise<Cell[][]> {
    const { sheet, area } = await this.locate(address);
    const { cells } = await this.readSheet(sheet);
    return Array.from({ length: area.rows }, (_, row) =>
      Array.from(
        { length: area.columns },
        (_, column) => cells[area.row + row]?.[area.column + column] ?? null,
      ),
    );
  }

  async cell(address: string): Promise<Cell> {
    return (await this.cells(address))[0][0];
  }

  async formula(address: string): Promise<string | null> {
    const { sheet, area } = await this.locate(address);
    return (await this.readSheet(sheet)).formulas[area.row]?.[area.column] ?? null;
  }

  /** Saves a picture of the page, or of one part such as `pane`, in the temporary folder. Returns its path. */
  async screenshot(name: string, part: Page | Locator = this.page): Promise<string> {
    const path = join(tmpdir(), "ypr-screenshots", `${name}.png`);
    await part.screenshot({ path });
    return path;
  }

  /** axe-core's serious and critical findings in the pane, a line each. Expect none. */
  async accessibilityProblems(selector = "#pane", rules?: string[]): Promise<string[]> {
    if (!(await this.page.evaluate(() => "axe" in window))) await this.page.evaluate(axe.source);
    // Colours are measured once they stop changing. Spinners never do.
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      const ending = document
        .getAnimations()
        .filter(({ effect }) => effect?.getTiming().iterations !== Infinity);
      await Promise.allSettled(ending.map(({ finished }) => finished));
    });
    const options = { resultTypes: ["violations"], runOnly: rules };
    const { violations } = await this.page.evaluate<axe.AxeResults>(
      `axe.run(${JSON.stringify(selector)}, ${JSON.stringify(options)}).then(({ violations }) => ({ violations }))`,
    );
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, help, nodes }) => nodes.map(({ html }) => `${id}: ${help}: ${html.slice(0, 200)}`));
  }

  private async locate(address: string) {
    const split = address.lastIndexOf("!");
    const sheet = split < 0 ? await this.activeSheet() : address.slice(0, split);
    return { sheet, area: parseArea(address.slice(split + 1)) };
  }
}
