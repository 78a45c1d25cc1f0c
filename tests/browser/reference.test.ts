import { expect, test } from "vitest";
import { setUpPlayground } from "./support";
import { studyPane } from "./study-support";

const open = setUpPlayground();

test("a function is found by what it does, and its example goes on a new sheet", async () => {
  const playground = await open({ pane: 320 });
  const { page, pane } = playground;
  await studyPane(playground).goTo("Function reference");
  const search = pane.getByRole("searchbox");
  await search.fill("zebra");
  await pane.getByText("No function matches.").waitFor();

  await search.fill("fall in catch with age");
  await pane.getByRole("button", { name: /^YPR\.CATCHCURVE/ }).press("Enter");
  await pane.getByText("=YPR.CATCHCURVE(A6:A12, B6:B12, 2)").waitFor();
  expect(await studyPane(playground).problemsInEveryTheme()).toEqual([]);
  await pane.getByRole("button", { name: "Insert on a new sheet" }).click();
  await pane.getByText("The example is on the sheet CATCHCURVE example.").waitFor();
  await playground.ready();
  expect(await playground.cells("A17:B17")).toEqual([["Z", expect.closeTo(Math.LN2, 10)]]);

  await page.goto(new URL("help/functions.html#catchcurve", page.url()).href);
  expect(await page.locator(":target").innerText()).toBe("CATCHCURVE");
});
