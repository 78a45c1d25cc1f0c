/*
 * Takes the manual's pictures. It needs a build, and ImageMagick's mogrify.
 *
 *     npx vitest run --config scripts/screenshots/vitest.config.js
 */

import { execFileSync } from "node:child_process";
import { beforeAll, test } from "vitest";
import { setUpPlayground } from "../../tests/browser/support";
import { box, goTo, press } from "../../tests/browser/support/pane";
import { inRoot } from "../paths.js";

const WINDOW = { width: 1400, height: 820 };

const open = setUpPlayground();
let playground, page, pane;
beforeAll(async () => {
  playground = await open({ pane: 360 });
  ({ page, pane } = playground);
  await page.setViewportSize(WINDOW);
});

async function save(name, part = page) {
  await page.mouse.move(0, 0);
  await playground.ready();
  // The sheet and the charts are drawn a little after their values change.
  await page.waitForTimeout(1000);
  const path = inRoot("docs/images", `${name}.png`);
  await part.screenshot({ path });
  // A palette more than halves the file.
  execFileSync("mogrify", ["+dither", "-colors", "256", "-strip", path]);
}

const scrollTo = (heading) =>
  pane.getByRole("heading", { name: heading }).evaluate((element) => element.scrollIntoView());

test("the crappie study", async () => {
  await press(playground, "Run");
  await pane.getByText(/^Written to/).waitFor({ timeout: 240_000 });
  await save("playground");
  await press(playground, "Which inputs matter most?");
  await scrollTo("Which inputs matter most?");
  await save("sensitivity", pane);
});

test("one lake", async () => {
  await playground.addSheet("Sheet1");
  await press(playground, "Home");
  await save("home", pane);
  await goTo(playground, "Compare limits on one lake");
  await box(playground, "Linf").waitFor();
  await save("one-lake-form", pane);
  await press(playground, "Compare the limits");
  await scrollTo("The answer");
  await save("one-lake-answer", pane);
});

test("many lakes", async () => {
  await goTo(playground, "One rule for many lakes");
  await press(playground, "Start a table to fill in");
  await pane.getByText("The table has no lakes yet").waitFor();
  const lakes = Array.from({ length: 25 }, (_, at) => {
    const [linf, k, m, u] = [
      13 + (at % 7) / 2,
      0.3 + (at % 5) / 50,
      0.25 + (at % 6) / 20,
      0.2 + (at % 4) / 10,
    ];
    return [`Lake ${at + 1}`, linf, k, 0.2, -5.64, 3.33, m, u, 10];
  });
  await playground.setCells("A6", lakes);
  await pane.getByText("25 lakes in").waitFor();
  await save("many-lakes");
});

test("aged fish", async () => {
  await goTo(playground, "Start from fish data");
  await press(playground, "One lake");
  await press(playground, "Next");
  await pane.getByRole("img", { name: "Maturity at length" }).waitFor();
  await save("fish-fits");
});
