import { expect } from "vitest";

export const column = (cells) => cells.map((cell) => [cell]);

/** A fit's block as { label: [value, SE, lower, upper] }. */
export const byLabel = (table) => Object.fromEntries(table.map(([label, ...cells]) => [label, cells]));

/** A table with a header as a record for each row. */
export const records = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));

export function expectClose(actual, expected, tolerance) {
  [expected].flat().forEach((wanted, index) => {
    const found = [actual].flat()[index];
    expect(Math.abs(found / wanted - 1), `${found} against ${wanted}`).toBeLessThan(tolerance);
  });
}

/** The ways in which hosts pass an empty cell. */
export const BLANKS = [null, "", 0];
