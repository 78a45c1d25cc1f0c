import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { Cancelled, InputError, UndefinedResult } from "../../src/engine/errors";
import { areaAddress, columnLetters, parseArea } from "../../src/report/address";
import { HeadlessWorkbook } from "../../src/workbook/univer/headless";

const calls = [];
const matrix = (name, optional = false) => ({ name, optional, dimensionality: "matrix" });
const library = {
  functions: [
    {
      id: "ECHO",
      name: "ECHO",
      parameters: [matrix("first"), { name: "second", optional: true }, matrix("third", true)],
    },
    { id: "MIXED", name: "MIXED", parameters: [] },
    { id: "ROOT", name: "ROOT", parameters: [{ name: "x" }] },
    { id: "SIZE", name: "SIZE", parameters: [matrix("range")] },
    { id: "SLOW", name: "SLOW", parameters: [{ name: "x" }], options: { cancelable: true } },
  ],
  implementations: {
    ECHO: (...values) => JSON.stringify(values),
    MIXED: () => [
      ["1e3", "007", '"quoted"', true],
      [0.1 + 0.2, new UndefinedResult("No maximum."), new InputError("Bad K."), "#N/A"],
    ],
    ROOT(x) {
      if (x < 0) throw new InputError(`x is ${x}.`);
      return Math.sqrt(x);
    },
    SIZE: (range) => `${range.length}x${range[0].length}`,
    SLOW: (x, invocation) =>
      new Promise((resolve, reject) => {
        calls.push(x);
        if (x !== "for ever") setTimeout(() => resolve([[x], [2 * x]]), 1);
        invocation.onCanceled = () => {
          calls.push("cancelled");
          reject(new Cancelled());
        };
      }),
  },
};

const toCell = (address, content) => ({
  ...parseArea(address),
  ...(typeof content === "string" && content.startsWith("=") ? { formula: content } : { value: content }),
});
let book;
async function open(contents, others = {}, names = []) {
  const sheets = Object.entries({ Main: contents, ...others }).map(([name, cells]) => ({
    name,
    cells: Object.entries(cells).map(([address, content]) => toCell(address, content)),
  }));
  calls.length = 0;
  book = await HeadlessWorkbook.calculate(sheets, names, library);
}
const set = (address, content) => book.set("Main", toCell(address, content));
const cell = (address) => book.sheet("Main").cell(parseArea(address));
const cells = (address) => book.sheet("Main").cells(parseArea(address));
const message = (address) => book.sheet("Main").message(parseArea(address));
const spill = (address) => {
  const area = book.sheet("Main").spill(parseArea(address));
  return area && areaAddress(area);
};
afterEach(() => book.dispose());

describe("arguments", () => {
  test("blanks, text, dates, errors and skipped arguments arrive as they are", async () => {
    await open({
      A1: "007",
      C1: { date: 45000 },
      D1: "=1/0",
      E1: true,
      A3: "=YPR.ECHO(A1:E1,,5)",
      A4: "=YPR.ECHO(B1,A1)",
    });
    expect(JSON.parse(cell("A3"))).toEqual([
      [["007", null, { date: 45000 }, { error: "#DIV/0!" }, true]],
      null,
      [[5]],
    ]);
    expect(JSON.parse(cell("A4"))).toEqual([[[null]], "007", null]);
  });

  test("names, other sheets, IF, LET and array constants pass whole ranges", async () => {
    await open(
      {
        A1: "=YPR.ECHO(stock)",
        A2: "=YPR.ECHO(IF(TRUE,'My lake'!A1:B1,0))",
        A3: "=LET(s,'My lake'!A1:B1,YPR.ECHO(s))",
        A4: '=ypr.echo({"K",0.3})',
        A5: "=YPR.ECHO(Gone!A1:B1)",
      },
      { "My lake": { A1: "K", B1: 0.3 } },
      [{ name: "stock", formula: "'My lake'!$A$1:$B$1" }],
    );
    expect(cells("A1:A4").flat()).toEqual(Array(4).fill('[[["K",0.3]],null,null]'));
    expect(cell("A5")).toContain("error");
  });

  test("a whole column ends with the sheet, and a range may run past its end", async () => {
    await open({ A1: 2, A2: 3, D1: "=YPR.SIZE(A:B)", D2: "=YPR.SIZE(A2:A50000)", D3: "=SUM(A1:A5000)" });
    expect(cells("D1:D3").flat()).toEqual(["1000x2", "49999x1", 5]);
  });

  test("too few or too many are named", async () => {
    await open({ A1: "=YPR.ROOT()", A2: "=YPR.ROOT(1,2)" });
    expect(message("A1")).toBe("YPR.ROOT needs the argument x.");
    expect(message("A2")).toBe("YPR.ROOT takes x, and nothing more.");
  });
});

describe("results", () => {
  test("text stays text, numbers keep every digit, and errors in arrays keep their messages", async () => {
    await open({ A1: "=YPR.MIXED()" });
    expect(cells("A1:D2")).toEqual([
      ["1e3", "007", '"quoted"', true],
      [0.30000000000000004, { error: "#N/A" }, { error: "#VALUE!" }, "#N/A"],
    ]);
    expect([message("B2"), message("C2"), message("A2")]).toEqual(["No maximum.", "Bad K.", undefined]);
  });

  test("a message goes with its error", async () => {
    await open({ A1: -4, B1: "=1/YPR.ROOT(A1)" });
    expect([cell("B1"), message("B1")]).toEqual([{ error: "#VALUE!" }, "x is -4."]);
    await set("A1", 0);
    expect([cell("B1"), message("B1")]).toEqual([{ error: "#DIV/0!" }, undefined]);
    await set("A1", 4);
    expect(cell("B1")).toBe(0.5);
  });

  test("a sheet grows to hold a spill", async () => {
    await open({ A1: "=SEQUENCE(3000,2)", D1: "=SEQUENCE(1,60)", D2: "=SUM(A:A)" });
    expect([spill("A1"), spill("D1"), cell("B3000"), cell("D2")]).toEqual(["A1:B3000", "D1:BK1", 6000, 9e6]);
  });

  test("a blocked spill has no area until it is cleared", async () => {
    await open({ A1: "=SEQUENCE(3)", A2: "mine", C1: "=SUM(A1#)" });
    expect([spill("A1"), ...cells("A1:A3").flat(), cell("C1")]).toEqual([
      undefined,
      { error: "#SPILL!" },
      "mine",
      null,
      { error: "#REF!" },
    ]);
    await set("A2", null);
    expect([spill("A1"), cell("C1")]).toEqual(["A1:A3", 6]);
  });

  test.each([
    ["ACEG", "from left to right"],
    ["GECA", "from right to left"],
    ["EAGC", "in no order"],
  ])("spills that read the tails of spills settle (%s, %s)", async ([a, b, c, d]) => {
    await open({
      Z1: 1,
      [`${a}1`]: "=SEQUENCE(3)*Z1",
      [`${b}1`]: `=${a}2:${a}3*10`,
      [`${c}1`]: `=SEQUENCE(2)*${b}2`,
      [`${d}1`]: `=${c}2+1`,
    });
    expect(cell(`${d}1`)).toBe(61);
    await set("Z1", 2);
    expect(cell(`${d}1`)).toBe(121);
  });
});

describe("as in Excel", () => {
  test("IF spills the range that it chooses", async () => {
    await open({ A1: 1, A2: 2, C1: "=IF(A1>0,A1:A2,0)", D1: "=IF(A1>0,A1:A2*2,0)", E1: "=IF(A1>0,B1,5)" });
    expect(cells("C1:E2")).toEqual([
      [1, 2, 0],
      [2, 4, null],
    ]);
  });

  test("a formula that reads a spill follows when the spill's formula is cleared", async () => {
    await open({ A1: "=SEQUENCE(3)", C1: "=SUM(A2:A3)" });
    await set("A1", null);
    expect([cell("A3"), cell("C1")]).toEqual([null, 0]);
  });

  test("random and circular formulas do not calculate for ever", async () => {
    await open({ A1: "=RANDARRAY(3)", B1: "=SEQUENCE(2)+C2", C1: "=SEQUENCE(2)+B2", E1: 1, F1: "=E1*2" });
    await set("E1", 4);
    expect(cell("F1")).toBe(8);
  });

  test("any chain of spills, laid out in any order, matches plain arithmetic after every edit", async () => {
    const columns = fc.shuffledSubarray([2, 3, 4, 5, 6], { minLength: 5 });
    const byAnchor = fc.array(fc.boolean(), { minLength: 5, maxLength: 5 });
    const sizes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 3, maxLength: 3 });
    const check = async (order, readsAnchor, [first, ...later]) => {
      const letters = order.map(columnLetters);
      const input = (link) =>
        link === 0
          ? "A1"
          : readsAnchor[link]
            ? `SUM(${letters[link - 1]}1#)`
            : `SUM(${letters[link - 1]}2:${letters[link - 1]}9)`;
      book?.dispose();
      await open({
        A1: first,
        ...Object.fromEntries(
          letters.map((letter, link) => [
            `${letter}1`,
            `=SEQUENCE(MOD(${input(link)},5)+1,1,${input(link)})`,
          ]),
        ),
      });
      for (const size of [first, ...later]) {
        await set("A1", size);
        let values = [];
        letters.forEach((letter, link) => {
          const start =
            link === 0 ? size : values.slice(readsAnchor[link] ? 0 : 1).reduce((sum, each) => sum + each, 0);
          values = Array.from({ length: (start % 5) + 1 }, (_, step) => start + step);
          expect(
            cells(`${letter}1:${letter}6`)
              .flat()
              .filter((value) => value !== null),
          ).toEqual(values);
        });
      }
    };
    await fc.assert(fc.asyncProperty(columns, byAnchor, sizes, check), {
      seed: 1,
      numRuns: 6,
    });
  });
});

describe("A1#", () => {
  test("follows a spill as it grows and shrinks", async () => {
    await open(
      {
        A1: "=SUM(C1#)",
        A2: "=YPR.SIZE($C$1#)",
        A3: "=ROWS(ANCHORARRAY(C1))",
        A4: "=INDEX(C1#,1,1)+1",
        B1: 3,
        C1: "=SEQUENCE(B1)",
        E1: "=C1#*2",
        G1: "=C1#",
      },
      { Other: { A1: "=SUM(Main!C1#)" } },
    );
    for (const [size, sum] of [
      [3, 6],
      [5, 15],
      [2, 3],
      [1, 1],
      [4, 10],
    ]) {
      await set("B1", size);
      expect(cells("A1:A4").flat()).toEqual([sum, `${size}x1`, size, 2]);
      expect(cells(`E${size}:G${size + 1}`)).toEqual([
        [2 * size, null, size],
        [null, null, null],
      ]);
      expect(book.sheet("Other").cell(parseArea("A1"))).toBe(sum);
    }
  });

  test("is #REF! until its cell holds a formula", async () => {
    await open({ A1: "=SUM(C1#)" });
    expect(cell("A1")).toEqual({ error: "#REF!" });
    await set("C1", "=SEQUENCE(4)");
    expect(cell("A1")).toBe(10);
  });
});

describe("slow functions", () => {
  test("spill, nest, and run once for the same arguments", async () => {
    await open({
      A1: "=SEQUENCE(2)",
      B1: "=YPR.SLOW(A2)",
      C1: "=SUM(B1#)",
      D1: "=LET(x,A2,SUM(YPR.SLOW(x)))",
    });
    expect(cells("B1:D2")).toEqual([
      [2, 6, 6],
      [4, null, null],
    ]);
    expect(calls.filter((x) => x === 2)).toHaveLength(1);
  });

  test("a superseded call is cancelled", async () => {
    await open({ A1: 1, B1: "=YPR.SLOW(A1)", A2: 1, C1: "=A2+1" });
    const first = set("A1", "for ever");
    await expect.poll(() => calls).toContain("for ever");
    void set("A2", 5);
    await expect.poll(() => calls).toEqual([1, "for ever", "cancelled", "for ever"]);
    await Promise.all([first, set("A1", 7)]);
    expect(cells("B1:C2")).toEqual([
      [7, 6],
      [14, null],
    ]);
  });
});
