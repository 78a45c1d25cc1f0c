import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, UndefinedResult } from "../../src/engine/errors";
import { NATMORT } from "../../src/functions/fitting";
import { BLANKS, byLabel, expectClose, records } from "./fit-support";

// Expected values are from metaM in FSA 0.10.0, for white crappie.
const CRAPPIE = { tmax: 10, K: 0.374, Linf: 353 };
const THEN_GROWTH = 0.6196079182;
const PAULY = 0.730792405379415;

const natmort = (inputs, methods?) => byLabel(NATMORT(Object.entries(inputs), methods));

test("gives M and cm by each estimator that the inputs allow, and their mean", () => {
  const table = NATMORT(Object.entries(CRAPPIE));
  const result = byLabel(table);
  expectClose(result.HamelCope, [0.54, 1 - Math.exp(-0.54)], 1e-12);
  expectClose([result.HoenigNLS[0], result.PaulyLNoT[0]], [0.5944391978, THEN_GROWTH], 1e-9);
  expect([result.PaulyL, result.HoenigOM]).toEqual([undefined, undefined]);
  const rates = table.slice(1, -1).map(([, rate]) => rate);
  expectClose(result.mean, rates.reduce((a, b) => a + b) / rates.length, 1e-12);
  expect(result.mean[2]).toMatch(/Linf 35.3 cm/);
});

test.each([
  { Linf: 35.3, "length unit": "cm" },
  { "L∞ (cm)": 35.3 },
  { "asymptotic length:": "35,3 cm" },
  { L_inf: 353 / 25.4, "Length unit": "inches" },
  { Linf: "uniform(300, 406)" },
])("converts %j to cm", (linf) => expectClose(natmort({ K: 0.374, ...linf }).PaulyLNoT, THEN_GROWTH, 1e-9));

test.each([
  { Linf: 353, "length unit": "cm" },
  { "Linf (cm)": 353 },
  { Linf: 35.3 },
  { Linf: 130, K: 0.1 },
  { Linf: 353, "length unit": "cm", a: -5.6, b: 3.3 },
  { Linf: "35.3 mm", Winf: 642 },
  { Linf: 35.3, "length unit": "cm", length: 212 },
])("refuses mm and cm mixed up in %j", (inputs) => {
  expect(() => natmort({ K: 0.374, ...inputs })).toThrow(/mm and cm mixed up/);
});

test("accepts a darter whose unit is stated and a marlin whose weight is", () => {
  expect(natmort({ K: 0.6, "Linf (mm)": 65 }).PaulyLNoT[0]).toBeGreaterThan(1);
  expect(natmort({ K: 0.4, Linf: "300 cm", Winf: "250 kg" }).PaulyLNoT[0]).toBeLessThan(0.4);
});

test.each([
  { temperature: 18 },
  { "Temp (°F)": 64.4 },
  { T: "18 °C" },
  { temperature_c: 18 },
  { "water temperature": "64.4F" },
])("reads %j", (temperature) => expectClose(natmort({ ...CRAPPIE, ...temperature }).PaulyL, PAULY, 1e-12));

test.each(BLANKS)("takes a whole stock, with a title and a unit column, whose blanks arrive as %j", (_) => {
  const result = byLabel(
    NATMORT(
      [
        ["White crappie", _, _],
        ["label", "value", "unit"],
        ["Linf", 353, "mm"],
        ["K", 0.374, _],
        ["t0", 0.197, "years"],
        ["Weight", _, _],
        ["log10 a", -5.6, _],
        ["b", 3.3, _],
        ["tmax", 10, _],
        ["M", _, _],
        ["cf", 0.4, _],
        ["regulation", "min 254", _],
        ["temperature", 18, "°C"],
        ["length", 21.2, "cm"],
        ["GSI", _, _],
      ],
      [[_]],
    ),
  );
  expectClose(
    [result.PaulyL[0], result.Gislason[0], result.ChenWatanabe[0]],
    [PAULY, 0.803763734142174, 0.521044762725812],
    1e-12,
  );
  expectClose(result.PetersonWroblewski, 1.92 * (10 ** -5.6 * 353 ** 3.3) ** -0.25, 1e-12);
  expect(result.GundersonDygert).toBeUndefined();
});

test("reads its own labels alone, down or across", () => {
  expectClose(natmort({ GSI: "10%" }).GundersonDygert, 0.198, 1e-12);
  expectClose(
    byLabel(
      NATMORT([
        ["Winf_kg", "GSI (%)"],
        [0.6422, 10],
      ]),
    ).PetersonWroblewski,
    0.381402603613734,
    1e-12,
  );
});

test.each([
  [{ temprature: 18 }, /"temprature".*Did you mean "temperature"/],
  [{ "maturty age": 2 }, /Did you mean "maturity age"/],
  [{ "Temprature (°F)": 64 }, /Did you mean "temperature"/],
  [{ depth: 4 }, /"depth" is not a label/],
  [{ temperature: 64 }, /Fahrenheit/],
  [{ temperature: "warm" }, /temperature is "warm"/],
  [{ temperature: 18, temp: 20 }, /given twice/],
  [{ "Winf (cm)": 600 }, /not a unit of weight/],
  [{ GSI: 12 }, /GSI is 12; it must be above 0 and below 1/],
  [{ tmax: -1 }, /tmax is -1/],
  [{ Linf: "35.3 cm", length: 21 }, /length has none/],
])("drops nothing silently: %j", (more, message) =>
  expect(() => natmort({ ...CRAPPIE, ...more })).toThrow(message),
);

test("uses the methods asked for", () => {
  expectClose(natmort(CRAPPIE, "Hamel-Cope, Then growth, HamelCope").mean, (0.54 + THEN_GROWTH) / 2, 1e-9);
  expect(Object.keys(natmort({ ...CRAPPIE, Winf: 642, T: 18 }, [["fams"]]))).toHaveLength(8);
  expect(() => natmort(CRAPPIE, "PaulyW")).toThrow("PaulyW needs Winf and temperature.");
  expect(() => natmort(CRAPPIE, "HamelCop")).toThrow(/Did you mean "HamelCope"/);
  expect(() => natmort({ Linf: 353 })).toThrow(/No estimator/);
});

test("gives a row for each lake or sex", () => {
  const lakes = [
    ["lake", "tmax", "K", "Linf", "temperature", "county"],
    ["Enid", 10, 0.374, 353, 18, "Yalobusha"],
    ["Sardis", 12, null, null, 18, "Panola"],
  ];
  const [enid, sardis] = records(NATMORT(lakes, "HamelCope, PaulyL"));
  expectClose([enid["mean M"], sardis["mean M"]], [(0.54 + PAULY) / 2, 0.45], 1e-12);
  expect(sardis.PaulyL).toBeInstanceOf(UndefinedResult);
  expect(() =>
    NATMORT(lakes.map((row) => row.map((cell) => (cell === "temperature" ? "tempreature" : cell)))),
  ).toThrow(/Did you mean/);

  const sexes = [
    ["", "female", "male"],
    ["tmax", 10, 0],
    ["K", 0.3, 0.374],
    ["Linf", 400, 353],
    ["temperature", 18, 0],
  ];
  const [, male] = records(NATMORT(sexes));
  expect(male.name).toBe("male");
  expectClose([male.PaulyL, male.HamelCope], [PAULY, 0.54], 1e-12);
});

test("any cells give positive rates or one of our messages", () => {
  const label = fc.constantFrom(
    "tmax",
    "K",
    "Linf",
    "t0",
    "b",
    "a",
    "temperature",
    "Winf",
    "length",
    "GSI",
    "length unit",
    "",
    0,
  );
  const value = fc.oneof(
    fc.double(),
    fc.integer({ min: 0, max: 20 }),
    fc.string(),
    fc.constantFrom(null, true, "cm", "5%", "3 kg"),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(label, value), { minLength: 1, maxLength: 4 }), (block) => {
      try {
        return NATMORT(block)
          .slice(1)
          .every(([, rate]) => rate > 0 || rate instanceof UndefinedResult);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a lake or a value that is spelt like one of NATMORT's labels keeps its own words", () => {
  const names = ["L", "Temp", "Cedar"];
  const table = [["name", "tmax", "K", "t0"], ...names.map((name) => [name, 10, 0.3, 0])];
  expect(
    NATMORT(table)
      .slice(1)
      .map(([name]) => name),
  ).toEqual(names);
  expect(() =>
    NATMORT([
      ["tmax", 10],
      ["K", 0.3],
      ["Linf", "temperature"],
    ]),
  ).toThrow(/^Linf is "temperature"/);
});
