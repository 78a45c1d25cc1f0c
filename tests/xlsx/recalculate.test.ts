import { describe, expect, it } from "vitest";
import { recalculate } from "../../src/cli/recalculation/recalculate";
import { recalculationWarnings } from "../../src/cli/recalculation/warnings";
import { XlsxFile } from "../../src/workbook/xlsx";
import { bookOf, cellsOf, changedParts, fixture, partText, writeWithExcelJs } from "./support";

async function recalculated(original) {
  const file = new XlsxFile(original);
  const outcome = await recalculate(file);
  const bytes = file.toBytes();
  const cell = cellsOf(bytes);
  const values = (addresses) => addresses.split(" ").map((address) => cell(address)?.value ?? null);
  return { outcome, bytes, cell, values, warnings: recalculationWarnings(outcome).join("\n") };
}

const saved = (formula, value, rest) => ({ formula, value, ...rest });
const column = (rows) => ({ spill: { rows, columns: 1 } });
const spilled = (value) => ({ value, spilled: true });

describe("recalculating a file", () => {
  it("updates LibreOffice's workbook, and touches only the sheet with the YPR formula", async () => {
    const original = fixture("libreoffice.xlsx");
    const { bytes, cell, warnings } = await recalculated(original);
    expect(cell("Rates!B2").value).toBeCloseTo(1 - Math.exp(-0.5), 15);
    expect(cell("Rates!B3").value).toBeCloseTo(100 * (1 - Math.exp(-0.5)), 10);
    expect(cell("Rates!B2").fixed).toBeUndefined();
    expect(changedParts(original, bytes)).toEqual([
      "[Content_Types].xml",
      "xl/_rels/workbook.xml.rels",
      "xl/worksheets/sheet2.xml",
    ]);
    expect(warnings).toBe("");
    expect(changedParts(bytes, (await recalculated(bytes)).bytes)).toEqual([]);
  });

  it("gives exceljs's plain formulas their results and Excel's stored form, and follows tables", async () => {
    const { bytes, values, warnings } = await recalculated(
      await writeWithExcelJs((workbook) => {
        const sheet = workbook.addWorksheet("Data");
        const twice = { formula: "Rates[[#This Row],[F]]*2" };
        sheet.addTable({
          name: "Rates",
          ref: "A1",
          columns: [{ name: "F" }, { name: "Twice" }],
          rows: [
            [0, twice],
            [Math.LN2, twice],
          ],
        });
        sheet.getCell("D1").value = { formula: 'YPR.CONVERT(Rates[Twice],"F","cf")' };
        sheet.getCell("E1").value = { formula: "ROWS(Rates[#All])*10+ROWS(Rates)" };
        sheet.fillFormula("F1:F2", "D1*4");
      }),
    );
    expect(values("D1 D2 E1 F1 F2")).toEqual([0, expect.closeTo(0.75, 10), 32, 0, expect.closeTo(3, 10)]);
    const xml = partText(bytes, "xl/worksheets/sheet1.xml");
    expect(xml).toContain('cm="1"><f t="array" ref="D1:D2">_xldudf_YPR_CONVERT(Rates[Twice],');
    expect(xml).toContain('<f t="shared" si="0"/>');
    expect(warnings).toBe("");
  });

  it("grows and shrinks spills, keeping the styles beneath them", async () => {
    const { cell, values } = await recalculated(
      bookOf({
        A1: saved("=SEQUENCE(2)", 9, column(3)),
        A2: spilled(9),
        A3: { ...spilled(9), style: { bold: true } },
        B1: saved("=SEQUENCE(4)*SUM(A1#)", 9, column(1)),
      }),
    );
    expect(values("A1 A2 A3 B1 B4")).toEqual([1, 2, null, 3, 12]);
    expect([cell("A1").spill.rows, cell("B1").spill.rows, cell("A3").style]).toEqual([2, 4, { bold: true }]);
  });

  it("never spills over someone's cell, and reports errors with their messages", async () => {
    const { values, warnings } = await recalculated(
      bookOf({ A1: saved("=SEQUENCE(3)", 1, column(1)), A3: "mine", B1: '=YPR.CONVERT("x","F","cf")' }),
    );
    expect(values("A2 A3")).toEqual([null, "mine"]);
    expect(warnings).toMatch(/Data!A1 gives #SPILL!\nData!B1 gives #VALUE! .*"x"/);
  });

  it("keeps what it cannot calculate, and names it and all that depends on it", async () => {
    const { values, warnings } = await recalculated(
      bookOf(
        {
          A1: saved("=IFERROR(_xldudf_OTHER_THING(),0)", 5, column(2)),
          A2: spilled(6),
          A3: saved("=[1]Lakes!A1", 7),
          B1: saved("=SUM(A1#)", 0),
          B2: saved("=far*2", 0),
          B3: saved("=B2+A2", 0),
          B4: saved("=1+1", 0),
          C1: saved("=C2+1", 40),
          C2: saved("=C1+1", 41),
          D1: saved("=A1:A2", 5, { fixed: true, ...column(1) }),
        },
        [{ name: "far", formula: "=Data!$A$3" }],
      ),
    );
    expect(values("A1 A2 A3 B1 B2 B3 B4 C1 C2 D1 D2")).toEqual([5, 6, 7, 11, 14, 20, 2, 40, 41, 5, null]);
    expect(warnings).toMatch(/Data!A1, because it uses OTHER_THING/);
    expect(warnings).toMatch(/Data!A3, because it refers to another workbook/);
    expect(warnings).toMatch(/Data!C1, Data!C2, because .* circular/);
    expect(warnings).toMatch(/Data!D1, because its result does not fit/);
    expect(warnings).toMatch(/out of date: Data!B1, Data!B2, Data!B3\.$/);
  });

  it("does not take a formula with no result for a blank", async () => {
    const { values, warnings } = await recalculated(
      bookOf({ A1: "=NOSUCH()", A2: "=A1+1", A3: saved("=A2*2", 8) }),
    );
    expect(values("A1 A2 A3")).toEqual([null, null, 8]);
    expect(warnings).toMatch(
      /Data!A2, because it depends on a formula that has no result\. It has no saved result/,
    );
  });
});
