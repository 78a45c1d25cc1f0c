import { describe, expect, test } from "vitest";
import { CHECK, LENGTH, METRIC, SPR, SUMMARY, YIELD } from "../../src/functions";
import { transpose } from "../../src/inputs/cells";
import { inspectSystems } from "../../src/inputs/stock/read-systems";
import { LABELS, modelsOf } from "../../src/engine/stock/parameters";
import { block, CRAPPIE, CRAPPIE_YIELD, expectClose, rowOf } from "../support/numbers";

const yieldOf = (cells) => YIELD(cells, 254, 0.4, "cf");
const changed = (changes) => block({ ...CRAPPIE, ...changes });
const without = (label, ...rows) => [...block({ ...CRAPPIE, [label]: undefined }), ...rows];
const [HEADER, VALUES] = transpose(block(CRAPPIE));

describe("the same stock, written another way", () => {
  test.each([
    ["L∞", without("Linf", ["L∞", 353])],
    ["L_inf:", without("Linf", [" L_inf: ", 353])],
    ["t₀", without("t0", ["t₀", 0.197])],
    ["a description and its symbol", without("K", ["Growth rate (K)", 0.374])],
    ["a rate named in brackets", without("cm", ["Natural mortality (cm)", 0.35])],
    [
      "rFAMS's names",
      [["N0", 1000], ["LWalpha", -5.6], ["LWbeta", 3.3], ...changed({ "log10 a": undefined, b: undefined })],
    ],
    ["a unit in the label", without("Linf", ["Linf (cm)", 35.3])],
    ["a unit after an underscore", without("Linf", ["linf_cm", 35.3])],
    ["a unit in the value", changed({ Linf: "35.3 cm" })],
    [
      "a unit in its own column",
      block(CRAPPIE).map(([label, value]) => (label === "Linf" ? [label, 35.3, "cm"] : [label, value, ""])),
    ],
    ["a unit on a distribution", changed({ Linf: "uniform(30, 40.6) cm" })],
    ["a percentage in the label", without("cm", ["cm (%)", 35])],
    ["an en dash and a no-break space", changed({ "log10 a": "–5.6\u00a0" })],
    ["thousands", changed({ recruits: "1,000.00" })],
    ["thousands settled by other text", changed({ recruits: "1,000", K: "0.374" })],
    ["a spaced thousand", changed({ recruits: "1\u202f000" })],
    ["ln a", changed({ "log10 a": undefined, "ln a": -5.6 * Math.LN10 })],
    ["M", changed({ cm: undefined, M: -Math.log(0.65) })],
    ["an expression with decimal commas", changed({ cm: "uniform(0,3; 0,4)" })],
    ["an expression of a label", changed({ K: "0.374 * Linf / 353" })],
    ["a variable of the user's own", [["variable survival", "65%"], ...changed({ cm: "1 - Survival" })]],
    ["NA and dashes", changed({ M: "NA", F: "-", "trophy length": "n/a" })],
    [
      "blanks as 0",
      [
        [0, 0],
        ...changed({ M: 0, a: 0, recruits: 0, "maturity age": 0, model: 0, "length unit": 0, "roe b": 0 }),
        [0, 0],
      ],
    ],
    ["the same label twice, agreeing", [...block(CRAPPIE), ["K", 0.374]]],
    ["a title and a name", [["Lake survey", 0], ["name", "Lake A"], ...block(CRAPPIE)]],
    ["descriptions to the left", block(CRAPPIE).map((row) => ["from the 2024 survey", ...row])],
    [
      "standard errors beside it",
      [["parameter", "value", "SE"], ...block(CRAPPIE).map((row) => [...row, 0.1]), ["n", 291, ""]],
    ],
    [
      "a table with other columns",
      [
        ["Survey", ...HEADER.map(() => "")],
        ["lake", "year", "lat", "Temp (°F)", "Depth (m)", "Length (cm)", "Winf", ...HEADER],
        ["A", 2024, 34.1, 70, 3, 20, 600, ...VALUES],
      ],
    ],
    [
      "a table with a row of units",
      [
        ["name", ...HEADER],
        ["", "cm", "per year", "years", "", "", "years", ""],
        ["A", 35.3, ...VALUES.slice(1)],
      ],
    ],
  ])("%s", (_, cells) => expectClose(yieldOf(cells), CRAPPIE_YIELD, 1e-9));

  test("Ricker's convention changes yield but not mean weight", () => {
    const ricker = changed({ "recruit age": "t0" });
    expectClose(yieldOf(ricker), 39.10443596, 1e-9);
    expectClose(METRIC(ricker, "mean weight", 254, 0.4, "cf"), 0.3124917691141521, 1e-9);
    expect(rowOf(CHECK(block(CRAPPIE)), "recruit age").slice(0, 2)).toEqual(["default", 0]);
  });

  test("the stock's own regulation and rate, in any kind, with blank siblings as 0", () => {
    const F = -Math.log(0.6);
    for (const rate of [{ F }, { cf: 0.4, F: 0, u: 0 }, { u: 0.330926938 }, { Z: F - Math.log(0.65) }]) {
      expectClose(YIELD(changed({ ...rate, MLL: "10 in" })), CRAPPIE_YIELD, 1e-8);
    }
  });

  test("rates read as instantaneous give another yield, so the kind matters", () => {
    expectClose(YIELD(changed({ cm: undefined, M: 0.35 }), 254, 0.4), 49.5982, 1e-6);
  });

  test("lakes may run across columns", () => {
    const cells = [
      ["parameter", "Lake A", "Lake B"],
      ...block(CRAPPIE).map(([label, value]) => [label, value, value]),
    ];
    expect(SUMMARY(cells, 254, 0.4, "cf").map(([name]) => name)).toEqual(["name", "Lake A", "Lake B"]);
  });

  test.each([
    ["an eel", { Linf: 900, "log10 a": -6.3, b: 3.2 }],
    ["a longnose gar", { Linf: 1300, "log10 a": -6.811, b: 3.449 }],
    ["a bluegill", { Linf: 260, "log10 a": -5.374, b: 3.316 }],
  ])("%s is a possible fish", (_, values) => expect(YIELD(changed(values), 100, 0.2)).toBeGreaterThan(0));
});

describe("two sexes", () => {
  const female = { ...CRAPPIE, "maturity age": 2 };
  const male = { Linf: 320, K: 0.45, t0: 0.1, "log10 a": -5.6, b: 3.28 };
  const expected = (yieldOf(block(female)) + yieldOf(changed(male))) / 2;

  test.each([null, "", 0])("in a block, with blank male cells as %j", (blank) => {
    const cells = [
      ["", "Female", "Male"],
      ["name", "Lake A", blank],
      ...block(female).map(([label, value]) => [label, value, male[label] ?? blank]),
    ];
    expectClose(yieldOf(cells), expected, 1e-12);
    expect(SPR(cells, 254, 0.4, "cf")).toBe(SPR(block(female), 254, 0.4, "cf"));
    expectClose(LENGTH(cells, 3, "male"), 320 * (1 - Math.exp(-0.45 * 2.9)), 1e-12);
  });

  test("in a table, paired by name", () => {
    const row = (name, sex, values) => [
      name,
      sex,
      ...Object.keys(female).map((label) => values[label] ?? ""),
    ];
    const [[paired], [alone]] = yieldOf([
      ["name", "sex", ...Object.keys(female)],
      row("A", "M", male),
      row("B", "", female),
      row("A", "F", female),
    ]);
    expectClose(paired, expected, 1e-12);
    expectClose(alone, CRAPPIE_YIELD, 1e-9);
  });

  test("each is counted at its own t0 under Ricker's convention", () => {
    const cells = [
      ["", "female", "male"],
      ...block({ ...female, "recruit age": "t0" }).map(([label, value]) => [label, value, male[label] ?? ""]),
    ];
    expectClose(
      yieldOf(cells),
      (yieldOf(changed({ "recruit age": "t0" })) + yieldOf(changed({ ...male, "recruit age": "t0" }))) / 2,
      1e-12,
    );
  });
});

describe("a stock that cannot be used says why", () => {
  test.each([
    ["a blank", changed({ K: null }), /K is blank/],
    ["a blank as 0", changed({ cm: 0 }), /M or cm is blank or 0/],
    ["two numbers in one", changed({ Linf: "1,303" }), /Linf is "1,303".*1303 or 1\.303/],
    ["an error cell", changed({ K: { error: "#DIV/0!" } }), /K is the error #DIV\/0!/],
    ["a boolean", changed({ b: true }), /b is TRUE/],
    ["a date", changed({ tmax: { date: 46_307 } }), /tmax is a date.*10-12/],
    ["a date's serial number", changed({ "quality length": 46_307 }), /quality length.*date/],
    ["a percentage as a number", changed({ cm: 35 }), /cm is 35.*below 1.*write 0\.35/],
    ["a percentage for an instantaneous rate", changed({ cm: undefined, M: "35%" }), /instantaneous/],
    ["a range", changed({ cm: "0.3-0.4" }), /uniform\(low, high\)/],
    ["an accountant's negative", changed({ t0: "(0.2)" }), /negative/],
    ["months", without("tmax", ["tmax (months)", 120]), /years/],
    ["annual mortality taken for a", [...block(CRAPPIE), ["total mortality (A)", 0.6]], /not a label/],
    ["one label twice", [...block(CRAPPIE), ["k", 0.4]], /K is given twice, as 0\.374 and 0\.4/],
    ["a slip in the first label", [["modle", "annual"], ...block(CRAPPIE)], /"model"/],
    ["a value with no label", [...block(CRAPPIE), ["", 0.1]], /0\.1 has no label/],
    [
      "a label off to the side",
      block(CRAPPIE).map((row, index) => [...row, ...(index ? ["", ""] : ["recruits", 50])]),
      /recruits is not in the same column/,
    ],
    [
      "two unnamed columns",
      block(CRAPPIE).map(([label, value]) => [label, value, value]),
      /more than one column/,
    ],
    ["log a", without("log10 a", ["log a", -5.6]), /log10 a" or "ln a/],
    ["ln for log10", changed({ "log10 a": undefined, "ln a": -5.6 }), /ln a may really be log10 a/],
    [
      "a for mm with Linf in inches",
      changed({ Linf: 13.9, "length unit": "in", "weight unit": "g" }),
      /fitted in mm and g/,
    ],
    [
      "roe in grams for a stock in kg",
      changed({ "weight unit": "kg", "log10 a": -8.6, "roe a": 1.4e-6, "roe b": 3.05 }),
      /roe a must give ovary weight/,
    ],
    ["half a pair", changed({ "capture sd": 10 }), /capture sd needs capture length/],
    [
      "a label of another growth form",
      changed({ "growth slope": 50 }),
      /growth slope has no meaning with von Bertalanffy/,
    ],
    ["Z below M", changed({ Z: 0.2 }), /Z is 0\.2 but M is 0\.43/],
    [
      "Lorenzen mortality at length 0",
      changed({ "Lorenzen exponent": 1, "Lorenzen length": 300 }),
      /Raise recruit age/,
    ],
    ["a distribution out of bounds", changed({ cm: "uniform(-0.1, 0.5)" }), /runs from -0\.1/],
    ["a normal that is often impossible", changed({ cm: "normal(0.2, 0.2)" }), /16% of its draws/],
    ["commas that could be either", changed({ cm: "normal(0,5, 0,1)" }), /decimal marks or separators/],
    ["log", changed({ K: "log(Linf)" }), /log10 or ln/],
    ["code", changed({ K: "process.exit(1)" }), /"process" is not a number or a label/],
    ["a cycle", changed({ K: "Linf / 1000", Linf: "K * 1000" }), /depends on itself/],
    ["a long expression", changed({ K: `0.3${"+0".repeat(500)}` }), /1000 characters/],
    ["a deep expression", changed({ K: `${"(".repeat(60)}0.3+0${")".repeat(60)}` }), /50 levels/],
    [
      "impossible correlations",
      changed({
        Linf: "normal(353, 5)",
        K: "normal(0.37, 0.01)",
        t0: "normal(0, 0.1)",
        "correlation Linf K": 0.9,
        "correlation K t0": 0.9,
        "correlation Linf t0": -0.9,
      }),
      /cannot all hold/,
    ],
    ["tmax over the limit", changed({ tmax: 501 }), /tmax is 501.*500/],
    [
      "a near miss in a table",
      [
        ["name", ...HEADER, "qualty length"],
        ["A", ...VALUES, 300],
      ],
      /"quality length"/,
    ],
    [
      "a bad row",
      [
        ["name", ...HEADER],
        ["A", ...VALUES],
        ["Bad Lake", 353, -1, ...VALUES.slice(2)],
      ],
      /^Bad Lake: K is -1/,
    ],
    [
      "mixed units in a table",
      [
        ["name", "length unit", ...HEADER],
        ["A", "mm", ...VALUES],
        ["B", "cm", 35.3, 0.374, 0.197, -2.3, ...VALUES.slice(4)],
      ],
      /one set of units/,
    ],
    [
      "too many lakes",
      [["name", ...HEADER], ...Array(100_001).fill(["A", ...VALUES])],
      /100,001 systems.*100,000/,
    ],
  ])("%s", (_, cells, message) => expect(() => yieldOf(cells)).toThrow(message));

  test("a bare limit is doubted when Linf is marked in another unit", () => {
    const cells = changed({ Linf: "13.9 in" });
    expect(() => YIELD(cells, 10, 0.4)).toThrow(/write the unit after 10/);
    expect(YIELD(cells, "10 in", 0.4)).toBe(YIELD(cells, 254, 0.4));
  });

  test("a blank rate is an error, not a yield of 0", () => {
    for (const cf of [null, ""]) expect(() => YIELD(changed({ cf }), 254)).toThrow(/No fishing rate.*cf/);
  });

  test("maturity beyond Linf leaves SPR undefined, with the reason", () => {
    expect(() => SPR(changed({ "maturity length": 400 }), 254, 0.4)).toThrow(
      expect.objectContaining({ name: "UndefinedResult", message: expect.stringMatching(/no fish matures/) }),
    );
  });

  test("every label of another model is refused with a reason", () => {
    for (const label of LABELS.filter((each) => !modelsOf(each).includes("continuous"))) {
      expect(() => yieldOf(changed({ [label]: 0.5 })), label).toThrow(
        /has no meaning in the continuous model/,
      );
    }
  });
});

describe("CHECK", () => {
  test("lists all problems at once, each with its place", () => {
    const cells = changed({ K: -1, b: "three", "trophy lenght": 380 });
    expect(inspectSystems(cells).problems.map(({ position }) => position)).toEqual([
      { row: 7, column: 0 },
      { row: 1, column: 1 },
      { row: 4, column: 1 },
    ]);
    expect(CHECK(cells).filter(([, status]) => status === "problem")).toHaveLength(3);
  });

  test("shows readings, defaults, ignored columns and values without effect", () => {
    const table = CHECK([
      ["name", "county", "discard mortality", ...HEADER],
      ["A", "Hinds", 0.1, "35.3 cm", ...VALUES.slice(1)],
    ]);
    expect(rowOf(table, "A: Linf").slice(0, 3)).toEqual(["read", 353, "mm"]);
    expect(rowOf(table, "A: recruits").slice(0, 2)).toEqual(["default", 1000]);
    expect(rowOf(table, "county")[0]).toBe("ignored");
    expect(table.flat().join()).toMatch(/discard mortality has no effect/);
  });
});
