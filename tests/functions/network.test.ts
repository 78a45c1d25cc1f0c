import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/engine/errors";
import { EXAMPLE_NETWORK } from "../../src/examples/network";
import { DECIDE } from "../../src/functions/network";
import { BLANKS } from "./fit-support";

const rounded = (table) =>
  table.map((row) => row.map((cell) => (typeof cell === "number" ? +cell.toFixed(10) : cell)));
const decide = (...args) => rounded(DECIDE(...args));
const utilities = (...args) =>
  decide(...args)
    .slice(1)
    .map((row) => row[1]);

/** The example with some rows, numbered from 1, replaced. */
const edited = (rows) => EXAMPLE_NETWORK.map((row, index) => rows[index + 1] ?? row);

const PRIOR = [61.617, 59.702, 49.404];
const EUTROPHIC = [64.33, 75.98, 81.96];

test("faster growth has Peterson and Evans's (2003) probability of 0.3234", () => {
  expect(decide(EXAMPLE_NETWORK, null, "beliefs")).toContainEqual([
    "Growth",
    "increased",
    0.3234,
    0.3234,
    0.3234,
  ]);
  expect(decide(EXAMPLE_NETWORK)).toEqual([
    ["Length limit", "expected utility", "best"],
    ["305 mm", 61.617, "best"],
    ["356 mm", 59.702, ""],
    ["406 mm", 49.404, ""],
  ]);
});

test("evidence flows back to causes", () => {
  const row = DECIDE(EXAMPLE_NETWORK, "Growth = increased", "beliefs").find(
    ([, state]) => state === "oligotrophic",
  );
  expect(row[2]).toBeCloseTo((0.7 * 0.33 * 0.6) / 0.3234, 12);
});

test.each(BLANKS)("reads an offset range and evidence whose blanks arrive as %j", (blank) => {
  const network = [[], ...EXAMPLE_NETWORK, []].map((row) =>
    [0, 1, 2, 3, 4, 5].map((at) => row[at - 1] || blank),
  );
  expect(utilities(network, [[blank]], blank)).toEqual(PRIOR);
  const evidence = [
    ["Node", "State"],
    ["trophic STATE ", "Eutrophic"],
    ["Growth", blank],
    [blank, blank],
  ];
  expect(utilities(network, evidence)).toEqual(EUTROPHIC);
});

test.each([
  ["Trophic state = eutrophic"],
  [[["Trophic state=eutrophic; Growth = NA;"]]],
  [
    [
      ["Growth", "Trophic state"],
      [null, "eutrophic"],
    ],
  ],
  [[["Trophic state"], ["eutrophic"]]],
])("reads the evidence %j", (evidence) => expect(utilities(EXAMPLE_NETWORK, evidence)).toEqual(EUTROPHIC));

test.each([
  ["percentages", { 9: [70, 25, 5], 13: ["33%", "67 %"] }],
  ["decimal commas", { 9: ["0,7", "0,25", "0,05"] }],
  ["states left to repeat", { 18: [null, "no", 1], 20: [0, "no", 0.5, 0.5] }],
  ["rows in any order", { 17: EXAMPLE_NETWORK[21], 22: EXAMPLE_NETWORK[16] }],
  [
    "a title in one cell, and notes",
    { 7: ["Chance: Trophic state"], 17: [...EXAMPLE_NETWORK[16], "a guess"] },
  ],
  ["options down a column", { 3: ["decision", "Length limit"], 4: ["305 mm"], 5: ["356 mm"], 6: ["406 mm"] }],
  ["a utility headed utility", { 24: ["utility", "Utility"], 25: ["Length limit", "Growth", "utility"] }],
])("accepts %s", (_, rows) => expect(utilities(edited(rows))).toEqual(PRIOR));

test("rescales thirds typed as 0.333", () => {
  expect(decide(edited({ 9: [0.333, 0.333, 0.333] }))).toEqual(decide(edited({ 9: [1 / 3, 1 / 3, 1 / 3] })));
});

test("shows each of several utilities, and takes 0 as an option", () => {
  const network = [
    ["decision", "Limit"],
    [0, 254],
    ["utility", "Yield"],
    ["Limit", "kg"],
    [0, 30],
    [254, 36],
    ["utility", "Cost"],
    ["Limit", "kg"],
    [0, -1],
    [254, -7],
  ];
  expect(decide(network)).toEqual([
    ["Limit", "expected utility", "best", "Yield", "Cost"],
    ["0", 29, "best", 30, -1],
    ["254", 29, "best", 36, -7],
  ]);
  expect(() => DECIDE(network, [["Limit", 0]])).toThrow(/could be the state 0 or an empty cell/);
});

test.each([
  [
    { 8: ["Growth", "oligotrophic", "mesotrophic", "eutrophic"], 9: ["increased", 0.7, 0.25, 0.05] },
    /cycle: "Trophic state" depends on "Growth", which depends on "Trophic state"/,
  ],
  [{ 20: [] }, /"Growth" has no row for Trophic state = mesotrophic, Density dependence = no/],
  [{ 20: EXAMPLE_NETWORK[18] }, /"Growth" has two rows for .*rows 19 and 20/],
  [
    { 19: ["mesotropic", "yes", 0.3, 0.7] },
    /Row 19, in "Growth", has "mesotropic".*Did you mean "mesotrophic"/,
  ],
  [{ 19: ["mesotrophic", "yes", 0.3, 0.6] }, /Row 19, in "Growth", has probabilities that sum to 0.9/],
  [{ 9: [1.2, -0.25, 0.05] }, /"Trophic state".*"mesotrophic".*negative/],
  [{ 9: ["#REF!", 0.25, 0.05] }, /"Trophic state".*#REF!/],
  [{ 9: [0.7, 0.25, 0.05, 0.1] }, /"Trophic state", has 0.1 under no heading/],
  [
    { 16: ["Trophic stat", "Density dependence", "unchanged", "increased"] },
    /"Growth" depends on "Trophic stat".*Did you mean "Trophic state"/,
  ],
  [{ 25: ["Length limit", "Grwth", "score"] }, /depends on "Grwth".*Did you mean "Growth"/],
  [{ 25: ["Length limit", "Growth"] }, /"Illustrative satisfaction" needs a heading for its values/],
  [{ 26: ["305 mm", "unchanged"] }, /"Illustrative satisfaction", has a utility that is blank/],
  [{ 11: ["chnace", "Density dependence"] }, /Row 11 .* starts with "chnace"/],
  [{ 11: ["chance", "growth"] }, /Two tables are named "Growth"/],
  [{ 12: ["yes", "Yes"] }, /"Density dependence" lists "Yes" twice/],
  [{ 12: ["yes", { date: 45577 }] }, /"Density dependence" is a date/],
  [{ 7: ["chance", "Trophic state", "chance", "Wind"] }, /one below another/],
  [{ 5: ["Growth", "305 mm"], 6: ["increased", 1] }, /"Length limit".*cannot depend on another node/],
])("names the fault in %j", (rows, message) => expect(() => DECIDE(edited(rows))).toThrow(message));

test.each([
  ["Growht = increased", /"Growht.*Use one of|Did you mean "Growth"/],
  ["Growth = faster", /"Growth" is "faster".*unchanged, increased/],
  ["Growth = increased; Growth = unchanged", /"Growth" as both/],
  [
    "Trophic state = eutrophic; Density dependence = yes; Growth = unchanged",
    /impossible: Growth = unchanged .* given Trophic/,
  ],
  ["Growth", /two columns/],
  [[["Growth = increased", "Trophic state"]], /evidence/],
])("names the fault in the evidence %j", (evidence, message) => {
  expect(() => DECIDE(EXAMPLE_NETWORK, evidence)).toThrow(message);
});

test("takes evidence on what a decision causes only once it is taken", () => {
  const network = [
    ...EXAMPLE_NETWORK,
    ["chance", "Complaints"],
    ["Length limit", "few", "many"],
    ["305 mm", 1, 0],
    ["356 mm", 0.5, 0.5],
    ["406 mm", 0, 1],
  ];
  expect(() => DECIDE(network, "Complaints = many")).toThrow(
    /"Complaints" depends on the decision "Length limit"/,
  );
  expect(utilities(network, "Complaints = many; Length limit = 356 mm")).toEqual([59.702]);
});

test("refuses oversize tables at once", () => {
  const names = Array.from({ length: 40 }, (_, index) => `Lake ${index}`);
  const roots = names.flatMap((name) => [
    ["chance", name],
    ["good", "poor"],
    [0.5, 0.5],
  ]);
  expect(() => DECIDE([...roots, ["utility", "Region"], [...names, "score"]])).toThrow(
    /"Region" is over the limit/,
  );
});

test("any damage to a network gives numbers or one of our messages", () => {
  const cell = fc.oneof(fc.constantFrom(...EXAMPLE_NETWORK.flat()), fc.string(), fc.double(), fc.boolean());
  const damage = fc.array(fc.tuple(fc.nat(EXAMPLE_NETWORK.length - 1), fc.nat(3), cell), { maxLength: 3 });
  fc.assert(
    fc.property(damage, fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 1 }), (changes, evidence) => {
      const network = structuredClone(EXAMPLE_NETWORK);
      for (const [row, column, value] of changes) network[row][column] = value;
      try {
        return DECIDE(network, evidence)
          .slice(1)
          .every((row) => row.some(Number.isFinite));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
