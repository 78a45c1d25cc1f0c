import { createHash } from "node:crypto";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/engine/errors";
import { isDateFormat, readXlsx, XlsxFile } from "../../src/workbook/xlsx";
import { bookOf, cellsOf, fixture, withParts, writeWithExcelJs } from "./support";

describe("reading other programs' workbooks", () => {
  it("reads exceljs's values, shared formulas and styles, and lists what it would not keep", async () => {
    const bytes = await writeWithExcelJs((workbook) => {
      const sheet = workbook.addWorksheet("Fish");
      const richText = [{ text: "Lac " }, { text: "Léman", font: { bold: true } }];
      sheet.addRow(["007", 1.5, true, { error: "#N/A" }, new Date(Date.UTC(2020, 9, 12)), { richText }]);
      sheet.fillFormula("B2:C3", "B1*$B$1", [1, 2, 3, 4]);
      sheet.getCell("B1").style = { numFmt: "0.00%", font: { italic: true, color: { theme: 4 } } };
      sheet.getCell("A1").note = "Checked";
      sheet.getCell("A5").dataValidation = { type: "list", formulae: ['"a,b"'] };
      sheet.getRow(2).hidden = true;
    });
    const { sheets, notKept } = readXlsx(bytes);
    const values = sheets[0].rows[0].map(({ value }) => value);
    expect(values).toEqual(["007", 1.5, true, { error: "#N/A" }, { date: 44116 }, "Lac Léman"]);
    expect(cellsOf(bytes)("C3")).toEqual({ value: 4, formula: "=C2*$B$1" });
    expect(cellsOf(bytes)("B1").style).toEqual({ format: "0.00%", italic: true, colour: "#4F81BD" });
    expect(notKept.join()).toMatch(/comments.*data validation.*hiding of rows/);
  });

  it("reads LibreOffice's charts, names and YPR formulas", () => {
    const { sheets, names, notKept } = readXlsx(fixture("libreoffice.xlsx"));
    const survey = sheets.find(({ name }) => name === "Survey");
    expect(survey.charts).toMatchObject([
      { kind: "column", title: "Catch by lake", yAxis: { title: "Fish" } },
    ]);
    expect(survey.charts[0].series[0].y).toEqual({ row: 1, column: 1, rows: 3, columns: 1 });
    expect(names).toEqual([{ name: "rate", formula: "=Rates!$B$1" }]);
    expect(cellsOf(fixture("libreoffice.xlsx"))("Rates!B2").formula).toBe('=YPR.CONVERT(rate,"F","cf")');
    expect(notKept).toContain("comments and notes");
  });

  it("reads prefixed XML whose rows and cells have no addresses", async () => {
    const sheet =
      '<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData>' +
      '<x:row/><x:row><x:c/><x:c t="d"><x:v>2020-10-12T12:00:00</x:v></x:c></x:row></x:sheetData></x:worksheet>';
    const file = new XlsxFile(withParts(bookOf({}), { "xl/worksheets/sheet1.xml": sheet }));
    expect((await file.readSheet("data")).cells).toEqual([
      [null, null],
      [null, { date: 44116.5 }],
    ]);
  });

  it("tells dates from numbers with units", () => {
    const dates = ["d-mmm", "[$-409]mmmm\\ d", "[h]:mm", "mm:ss.0", "yyyy"];
    const numbers = ['0 "mm"', "0\\ \\m\\m", "0.00E+00", "[Red]0", 'General" days"', "@", "#,##0_);(#,##0)"];
    expect([...dates, ...numbers].filter(isDateFormat)).toEqual(dates);
  });
});

describe("files that are refused", () => {
  const good = bookOf({ A1: 123456, B1: "text" });
  const compound = (stream) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
  const claimingSize = (size) => {
    // Noise does not shrink, so there is enough of it to hold what is claimed.
    const noise = createHash("shake256", { outputLength: 400_000 }).digest();
    const bytes = Buffer.from(zipSync({ "big.xml": noise }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };

  it.each([
    ["empty", new Uint8Array(), /is empty/],
    ["text", strToU8("name,Linf"), /not an \.xlsx/],
    [".xls", compound("Workbook"), /old \.xls/],
    ["encrypted", compound("EncryptedPackage"), /password/],
    [".ods", zipSync({ mimetype: strToU8("x") }), /not an \.xlsx/],
    ["cut short", good.subarray(0, good.length - 40), /damaged/],
    [
      "without a sheet",
      withParts(good, { "xl/worksheets/sheet1.xml": null }),
      /damaged: the sheet "Data" is missing/,
    ],
    [
      "with broken XML",
      withParts(good, { "xl/worksheets/sheet1.xml": (xml) => xml.slice(0, -9) }),
      /damaged/,
    ],
    ["oversized", claimingSize(300 * 2 ** 20), /300 MB.*limit of 200 MB/],
    ["larger than it claims", claimingSize(10), /damaged/],
  ])("%s", (_, bytes, message) => {
    expect(() => readXlsx(bytes)).toThrow(message);
  });

  it("never reads a changed byte as another number", () => {
    const expected = readXlsx(good);
    fc.assert(
      fc.property(fc.nat(good.length - 1), fc.nat(7), (at, bit) => {
        const bytes = good.slice();
        bytes[at] ^= 1 << bit;
        let book;
        try {
          book = readXlsx(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(book).toEqual(expected);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("refuses a sheet with a stray cell in its far corner", async () => {
    await expect(new XlsxFile(bookOf({ XFD100000: 1 })).readSheet("Data")).rejects.toThrow(/stray cells/);
  });
});
