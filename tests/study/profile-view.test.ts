import { expect, test } from "vitest";
import { profileView } from "../../src/study/report/views/profile";

const STUDY = { labels: ["no limit", "254 mm minimum"], experiment: { systems: [] } };

function utilityAxis(wet, dry) {
  const profile = [
    { label: "wet", meanScores: [wet] },
    { label: "dry", meanScores: [dry] },
  ];
  const sweep = { factor: { name: "weather", title: "weather" }, axis: "state", profile };
  return profileView(STUDY, sweep, [1]).chart.yAxis;
}

test("a profile's columns start at 0, unless that would hide a negative utility", () => {
  expect(utilityAxis([60, 62], [61, 59]).min).toBe(0);
  expect(utilityAxis([60, 62], [-5, 59]).min).toBeUndefined();
});
