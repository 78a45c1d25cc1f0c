import { expect, test } from "vitest";
import { describeRegulation } from "../../src/engine/regulation/describe";
import { regulationKey } from "../../src/engine/regulation/regulation";
import { readRegulationList } from "../../src/inputs/regulation-list";
import { readRegulation } from "../../src/inputs/regulations";

const MM = { unit: "mm" };

test.each([
  [254, "254 mm minimum"],
  ["MIN 254", "254 mm minimum"],
  ['10"', "254 mm minimum"],
  ["10-inch minimum", "254 mm minimum"],
  ["25,4 cm", "254 mm minimum"],
  ["≥ 254", "254 mm minimum"],
  [0, "no limit"],
  ["None", "no limit"],
  ["closed", "no harvest"],
  ["max 762", "762 mm maximum"],
  ["harvest 305–762", "harvest 305-762 mm"],
  ["harvest slot 12 to 30 in", "harvest 304.8-762 mm"],
  ["Protected slot 12 in - 15 in", "protect 304.8-381 mm"],
  ["bands 200:1; 305:0; 381:1", "protect 305-381 mm, 200 minimum"],
  ["bands 200:1; 305:0; 381:60%", "bands 200:1; 305:0; 381:0.6 mm"],
])("%j is %s, and that name reads back", (cell, name) => {
  const regulation = readRegulation(cell, MM);
  expect(describeRegulation(regulation, "mm")).toBe(name);
  expect(regulationKey(readRegulation(name, { unit: "in" }))).toBe(regulationKey(regulation));
});

test.each([
  ["305-381", /"harvest 305-381".*"protect 305-381"/],
  ["slot 12 to 15 in", /harvest.*protect/],
  ["harvest 381-305", /shorter to longer/],
  ["bands 200:1.5", /from 0 to 1/],
  [-5, /negative/],
  [46_307, /10-12/],
  [{ date: 46_307 }, /10-12/],
  [true, /TRUE/],
  ["254 kg", /not a unit of length/],
  ["ten inches", /Write 254/],
])("%j is refused", (cell, message) => expect(() => readRegulation(cell, MM)).toThrow(message));

test("in a list, blanks that arrive as 0 add no regulations", () => {
  const written = (cells) => readRegulationList([cells], MM).map((each) => each.written);
  expect(written(["regulation", 254, "", null, 304])).toEqual([254, 304]);
  expect(written([254, 304, 0, 0])).toEqual([254, 304]);
  expect(written([0, 254, 0, 0])).toEqual(["none", 254]);
  expect(() => written(Array(1001).fill(254))).toThrow(/1,001 regulations/);
});
