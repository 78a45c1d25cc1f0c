import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forEachCell, readXlsx } from "../../src/workbook/xlsx";
import { workspace } from "./support";

/*
 * Workbooks saved by the release that introduced format version 1. Every later release must open them whole, so they
 * are never written again. If a result in them proves wrong, exempt that cell here and say why.
 */
const FOLDER = new URL("../fixtures/format-1/", import.meta.url);

function expectSameCells(saved, now) {
  forEachCell(saved, ({ value }, row, column) => {
    const fresh = now.rows[row]?.[column]?.value ?? null;
    const where = `${saved.name}, row ${row + 1}, column ${column + 1}`;
    // Monte Carlo runs promise 1e-6.
    if (typeof value === "number")
      expect(Math.abs(fresh - value), where).toBeLessThanOrEqual(1e-6 * Math.abs(value) + 1e-12);
    else expect(fresh, where).toEqual(value);
  });
}

test.each(readdirSync(FOLDER))("%s recalculates to its saved values, and its run repeats", async (file) => {
  const bytes = readFileSync(new URL(file, FOLDER));
  const { json, read } = workspace({ "saved.xlsx": bytes });
  const saved = readXlsx(new Uint8Array(bytes)).sheets;
  const replicates = saved.at(-1).rows.find((row) => row[0]?.value === "replicates")[1].value;

  const repeated = await json("saved.xlsx", "--sheet", "Record", "--no-sensitivity");
  const rerun = await json(
    "saved.xlsx",
    "--replicates",
    String(replicates),
    "--no-sensitivity",
    "-o",
    "now.xlsx",
  );
  expect(rerun.table).toEqual(repeated.table);
  const now = readXlsx(read("now.xlsx")).sheets;
  saved.forEach((sheet, index) => expectSameCells(sheet, now[index]));

  const numbers = (name, label) =>
    saved
      .find((sheet) => sheet.name === name)
      .rows.filter((row) => row[0]?.value === label)
      .map((row) => row.slice(2).map((cell) => cell.value));
  const close = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 3)));
  expect(repeated.schemes.map(({ expectedUtility }) => expectedUtility)).toEqual(
    close(numbers("Decision", "expected utility")),
  );
  const [metric, , ...means] = repeated.table[1];
  numbers("Metrics", metric)[0].forEach((value, index) => expect(means[index] / value).toBeCloseTo(1, 5));
});
