import fc from "fast-check";
import { expect, test } from "vitest";
import { pageOf } from "../../src/report/pages";
import { SheetBuilder } from "../../src/report/sheet-builder";

const rowsOf = (count) => Array.from({ length: count }, (_, row) => [row]);

test("no page overflows, and a table is cut only if it is longer than a page, and never from its header", () => {
  const table = fc.record({ rows: fc.integer({ min: 1, max: 120 }), isSpilled: fc.boolean() });
  const check = (tables, columns) => {
    const builder = new SheetBuilder("Pages", Array(columns).fill(14));
    const spans = tables.map(({ rows, isSpilled }) => {
      builder.heading("Heading");
      const first = builder.row - 1;
      builder.table(["header"], isSpilled ? [] : rowsOf(rows));
      if (isSpilled) builder.spill("=SEQUENCE(1)", rowsOf(rows));
      return [first, builder.row];
    });
    const sheet = builder.build();
    const { points } = pageOf(sheet);
    const height = (first, end) =>
      rowsOf(end - first).reduce((sum, [row]) => sum + (sheet.rowHeights[first + row] ?? 15), 0);

    const starts = [0, ...sheet.pageBreaks, sheet.rows.length];
    starts.slice(1).forEach((end, page) => expect(height(starts[page], end)).toBeLessThanOrEqual(points));
    for (const [first, end] of spans) {
      const cuts = sheet.pageBreaks.filter((row) => row > first && row < end);
      if (height(first, end) <= points) expect(cuts).toEqual([]);
      else expect(cuts[0]).toBeGreaterThan(first + 5);
    }
  };
  fc.assert(
    fc.property(fc.array(table, { minLength: 1, maxLength: 8 }), fc.integer({ min: 1, max: 25 }), check),
    { seed: 3 },
  );
});
