import { describe, expect, test } from "vitest";
import {
  CATCHCURVE,
  CHECK,
  CONVERT,
  FITGROWTH,
  FITMATURITY,
  FITWEIGHT,
  METRIC,
  PROJECT,
  SUMMARY,
  UTILITY,
  YIELD,
} from "../../src/functions";
import { transpose } from "../../src/inputs/cells";
import { readSystems } from "../../src/inputs/stock/read-systems";
import { block, CRAPPIE, CRAPPIE_YIELD, expectClose, rowOf } from "../support/numbers";

const yieldOf = (cells) => YIELD(cells, "254 mm", 0.4, "cf");
const changed = (changes) => block({ ...CRAPPIE, ...changes });
const ROWS = block(CRAPPIE);
const [HEADER, VALUES] = transpose(ROWS);
const IN_CM = changed({ Linf: 35.3 });
const UNITS = ["cm", "1/yr", "years", "log10(g/mm^3)", "", "years", ""];
const beside = (rows, ...columns) =>
  rows.map((row, index) => [...row, ...columns.map((each) => each[index] ?? "")]);
const withColumn = (heading, value) => [
  ["name", ...HEADER, heading],
  ["A", ...VALUES, value],
];

describe("notes and units around the values", () => {
  test.each([
    ["an unheaded column of years", ROWS.map((row) => [...row, 2019])],
    [
      "a column of years under any heading",
      [["", "Lake A", "sampled"], ...ROWS.map((row) => [...row, 2019])],
    ],
    ["units that hold digits", beside(IN_CM, UNITS)],
    ["units under another heading", [["parameter", "value", "measured in"], ...beside(IN_CM, UNITS)]],
    ["units among notes", beside(IN_CM, ["cm", "Smith 2010", "years", "", "", 2019])],
    ["a unit with the kind of length", changed({ Linf: undefined, "Linf (total length, cm)": 35.3 })],
    ["a unit after 'in'", changed({ Linf: undefined, "Linf (fork length in cm)": 35.3 })],
    ["units under a row of values", transpose(beside(IN_CM, UNITS))],
    [
      "a block across, with units, errors and notes",
      transpose([
        ["parameter", "value", "SE", "unit", "note"],
        ...beside(IN_CM, VALUES, UNITS, ["2019 survey"]),
      ]),
    ],
    ["a spread in brackets", withColumn("Linf (SE)", 12)],
    ["percentages under a % label", changed({ cm: undefined, "cm (%)": "uniform(30%, 40%)" })],
    ["a footnote under a table", [["name", ...HEADER], ["A", ...VALUES], ["Source: Smith (2010)"]]],
    ["an inch mark in the label", changed({ Linf: undefined, 'Linf (")': 353 / 25.4 })],
    ["a price with its sign", changed({ "flesh price": "$1.10" })],
    ...[null, "", 0].map((blank) => [
      `whole columns, with blanks as ${JSON.stringify(blank)}`,
      [...ROWS.map((row) => [...row, blank]), ...Array(20_000).fill([blank, blank, blank])],
    ]),
  ])("%s", (_, cells) => expectClose(yieldOf(cells), CRAPPIE_YIELD, 1e-9));

  test("lakes whose names start like the ends of an interval are all kept", () => {
    const names = ["Lower Lake", "Upper Red", "Highland", "Cisco", "9512", "Enid"];
    const cells = [
      ["parameter", ...names],
      ...ROWS.map(([label, value]) => [label, ...names.map(() => value)]),
    ];
    expect(SUMMARY(cells, 254, 0.4).map(([name]) => name)).toEqual(["name", ...names]);
  });

  test("a length that follows Linf is converted once", () => {
    const quality = (changes) => METRIC(changed(changes), "quality harvest", "254 mm", 0.4);
    const expected = quality({ "quality length": 0.8 * 353 });
    expectClose(quality({ Linf: "35.3 cm", "quality length (cm)": "0.8 * Linf" }), expected, 1e-12);
    expectClose(quality({ "quality length (cm)": "Linf - 7.06" }), expected, 1e-12);
  });

  test("the regulation's label may name its unit in any form", () => {
    for (const label of ["MLL (inches TL)", 'limit (")'])
      expectClose(YIELD(changed({ [label]: 10, cf: 0.4 })), CRAPPIE_YIELD, 1e-9);
  });

  test.each([
    ["305-381 protected slot", "protect 305-381"],
    ["12-15 in harvest slot limit", "harvest 12-15 in"],
    ["10-inch minimum length limit", 254],
    ["minimum size 254", 254],
    ["254 mm TL", 254],
  ])("the regulation %s", (written, plain) =>
    expect(YIELD(ROWS, written, 0.4)).toBe(YIELD(ROWS, plain, 0.4)),
  );
});

describe("what would be misread is refused", () => {
  const sexes = (...headers) => [
    ["", ...headers],
    ...ROWS.map(([label, value]) => [label, ...headers.map(() => value)]),
  ];
  test.each([
    ["Linf in inches with no unit", changed({ Linf: 13.9 }), /Linf is 13\.9.*read as mm/],
    [
      "a bare length beside Linf in inches",
      changed({ Linf: "13.9 in", "quality length": 12 }),
      /quality length is 12/,
    ],
    [
      "a bare spread of a length in inches",
      changed({ "capture length": "8 in", "capture sd": 1 }),
      /capture sd is 1/,
    ],
    ["a unit among other words", changed({ "quality length (cm, Gabelhouse)": 30 }), /unit alone/],
    ["a column of units in a table", withColumn("units", "cm"), /Head it "length unit"/],
    ["a first row of units", [["lengths in", "cm"], ...ROWS], /"lengths in" is not a label/],
    ["a first row with a length", [["keeper", "10 inches"], ...ROWS], /"keeper" is not a label/],
    ["millions as M", changed({ recruits: "2M" }), /recruits is "2M"/],
    ["millions as m", changed({ recruits: "2 m" }), /recruits is marked "m"/],
    ["a multiple of M", changed({ F: "1.5M" }), /F is "1.5M"/],
    ["thousands in the label", changed({ "recruits (thousands)": 50 }), /in full/],
    ["a monthly rate", changed({ "F (monthly)": 0.05 }), /in years/],
    ["a price for another weight", changed({ "flesh price (dollars per pound)": 2 }), /for each kg/],
    ["eggs for each pound", changed({ "fecundity 1 (eggs/lb)": 5000 }), /in kg/],
    ["a bag limit", changed({ "limit (fish/day)": 15 }), /minimum length/],
    ["a maximum in the label", changed({ "length limit (max)": 300 }), /max 762/],
    ["two regulations a decimal point apart", changed({ MLL: 25.4, regulation: 254 }), /given twice/],
    ["N", changed({ N: 5000 }), /"N" is not an input.*recruits/],
    ["L50", changed({ L50: 200 }), /maturity length/],
    ["annual mortality", changed({ "annual mortality": 0.6 }), /Give "Z"/],
    ["a spread as the value", changed({ t0: undefined, "t0 (sd)": 0.1 }), /not a label/],
    ["shares under a % label", changed({ "u (%)": "uniform(0.3, 0.4)" }), /0\.4% or 40%/],
    ["100% under a % label", changed({ "discard mortality (%)": 1 }), /1% or 100%/],
    ["percentages for an instantaneous rate", changed({ F: "uniform(30%, 40%)" }), /instantaneous/],
    ["plus or minus", changed({ cm: "0.35 +- 0.05" }), /normal\(mean, sd\)/],
    ["a range of percentages", changed({ cm: "40%-30%" }), /uniform\(low, high\)/],
    ["a power of ten that lost its superscript", changed({ "fecundity 1": "4.5×10-4" }), /power of ten/],
    ["thousands in a distribution", changed({ recruits: "uniform(1,000; 2,000)" }), /two numbers/],
    ["decimal commas as separators", changed({ F: "normal(1,2,0,3)" }), /decimal marks or separators/],
    ["two lakes of two sexes", sexes("female", "male", "female", "male"), /one "female" and one "male"/],
    ["a ratio as the share", [...sexes("female", "male"), ["share", "50/50"]], /leaves no males/],
    ["males without females", sexes("value", "male"), /one "female" and one "male"/],
    [
      "a value for both sexes in a third column",
      beside([...sexes("female", "male"), ["recruits", "", ""]], ["both", ...Array(7).fill(""), 500]),
      /recruits is not in the same column/,
    ],
    [
      "a model one cell too far",
      [...beside(ROWS, []), ["model", "", "annual"]],
      /model is not in the same column/,
    ],
    ...["discard mortality rate", "post-release mortality", "release mort"].map((heading) => [
      `a column ${heading}`,
      withColumn(heading, 0.1),
      /Did you mean "discard mortality"/,
    ]),
  ])("%s", (_, cells, message) => expect(() => yieldOf(cells)).toThrow(message));

  test("a rate in the regulation's place", () => expect(() => YIELD(ROWS, 0.4, 254)).toThrow(/fishing rate/));

  test("a unit on only the first length of a slot", () =>
    expect(() => YIELD(ROWS, "harvest 10 in-762", 0.4)).toThrow(/after the last length/));

  test("a percentage to convert from F", () =>
    expect(() => CONVERT([["40%"]], "F", "cf")).toThrow(/instantaneous/));

  test("small fish pass once their unit is stated", () => {
    expect(YIELD(changed({ Linf: 50, "length unit": "mm" }), 20, 0.4)).toBeGreaterThan(0);
    expect(YIELD(changed({ Linf: "50 mm" }), 20, 0.4)).toBeGreaterThan(0);
  });
});

describe("the dynamic model", () => {
  const bass = (changes) =>
    block({
      ...{ model: "dynamic", Linf: 600, K: 0.2, tmax: 13, "initial adults": 20, "maturity age": 3 },
      ...{ "fecundity a": 0.00045, "fecundity b": 2.94, "hatching success": 0.5, "fry survival": 0.01 },
      ...{
        "fry capacity": 200,
        "overwinter survival": 0.5,
        "juvenile mortality": 0.4,
        "adult mortality": 0.3,
      },
      ...changes,
    });

  test("takes the stock's own rate as F", () =>
    expectClose(
      METRIC(bass({ F: -Math.log(0.8) }), "harvest", 305),
      METRIC(bass({ u: 0.2 }), "harvest", 305),
      1e-12,
    ));

  test("notes fast growth that never happens", () =>
    expect(CHECK(bass({ "fast Linf": 620, "fast K": 0.25 })).join()).toMatch(/fast Linf has no effect/));
});

describe("fits as a stock", () => {
  const ages = Array.from({ length: 64 }, (_, index) => 1 + (index % 8));
  const lengths = ages.map(
    (age, index) => 353 * (1 - Math.exp(-0.374 * (age - 0.197))) + 9 * Math.sin(index),
  );
  const weights = lengths.map((length, index) => 10 ** -5.6 * length ** 3.3 * (1 + Math.cos(index) / 30));
  const mature = lengths.map((length, index) => Number(length + 90 * Math.sin(7 * index) > 220));
  const groups = ages.map((_, index) => (index < 32 ? "A" : "B"));
  const column = (values) => values.map((value) => [value]);
  const fits = (by?) => [
    FITGROWTH(column(ages), column(lengths), by),
    FITWEIGHT(column(lengths), column(weights), by),
    FITMATURITY(column(lengths), column(mature), by),
  ];
  const problemsOf = (cells) => CHECK(cells).filter(([, status]) => status === "problem");

  test("stacked", () => {
    const curve = CATCHCURVE(column([2, 3, 4, 5, 6]), column([400, 170, 75, 30, 14]));
    const cells = [...fits().flat(), ...curve, ["tmax", 10], ["M", 0.4]];
    expect(problemsOf(cells)).toEqual([]);
    expect(problemsOf(transpose(cells.map((row) => [...row, "", "", ""].slice(0, 5))).slice(0, 2))).toEqual(
      [],
    );
  });

  test("by group, side by side", () => {
    const tables = fits(column(groups));
    const cells = [
      ["tmax", "M"],
      [10, 0.4],
      [10, 0.4],
    ].map((row, index) => [...tables.flatMap((table) => table[index]), ...row]);
    expect(problemsOf(cells)).toEqual([]);
  });
});

describe("other tables as people lay them out", () => {
  const consequences = [
    ["metric", "a", "b"],
    ["cost", 10, 30],
    ["fish", 5, 8],
  ];
  const objectives = [
    ["metric", "goal", "worst", "best", "w"],
    ["cost", "min", 50, 0, 1],
    ["fish", "max", 0, 10, 3],
  ];
  const scores = (table) => [table[0].slice(2), rowOf(table, "expected utility").slice(1)];
  const expected = [
    ["a", "b"],
    [expect.closeTo(57.5), expect.closeTo(70)],
  ];

  test.each([null, 0])("a title over the consequences, with blanks as %j", (blank) => {
    for (const table of [consequences, transpose(consequences)])
      expect(scores(UTILITY([["Options", blank, blank], ...table], objectives))).toEqual(expected);
  });

  test("objectives with descriptions, longer headings and a total", () => {
    const cells = [
      ["Objective", "Metric", "Goal", "Worst case", "Best value", "w"],
      ["Spend little", ...objectives[1]],
      ["Please anglers", ...objectives[2]],
      ["Total", "", "", "", "", 4],
    ];
    expect(scores(UTILITY(consequences, cells))).toEqual(expected);
  });

  test.each([null, "", 0])("years that end in blanks as %j", (blank) => {
    const years = PROJECT(changed({ MLL: 254, F: 0.4 }), [[2025], [2026], [blank]]).map(([year]) => year);
    expect(years).toEqual(["year", 2025, 2026]);
  });
});

test("lakes called A to Z are a table's names, though seven of them spell labels", () => {
  const names = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const table = [
    ["lake", "Linf", "K", "a", "b", "M", "tmax"],
    ...names.map((name) => [name, 350, 0.3, 1e-5, 3, 0.3, 10]),
  ];
  expect(readSystems(table).systems.map(({ name }) => name)).toEqual(names);
});
