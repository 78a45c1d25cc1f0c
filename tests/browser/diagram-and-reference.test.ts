import { beforeAll, expect, test } from "vitest";
import { setUpPlayground } from "./support";
import { goTo, problemsInEveryTheme } from "./support/pane";

const open = setUpPlayground();
let playground, pane;
beforeAll(async () => {
  playground = await open({ pane: 320 });
  ({ pane } = playground);
});

test("the example diagram takes evidence, follows edits and points to a fault", async () => {
  const expectText = (pattern) => expect.poll(() => pane.innerText()).toMatch(pattern);
  const state = (name) => pane.getByRole("button", { name: new RegExp(`^${name} `) });
  await goTo(playground, "Influence diagram");
  await expectText(/There is no diagram on/);
  await pane.getByRole("button", { name: "Insert the example" }).click();
  await expectText(/305 mm is best, with an expected utility of 61.62/);
  expect(await playground.cell("B6")).toBeCloseTo(61.617, 6);
  const edge = await pane.boundingBox().then(({ x, width }) => x + width);
  for (const node of await pane.getByRole("group").all())
    expect(await node.boundingBox().then(({ x, width }) => x + width)).toBeLessThan(edge);

  await state("eutrophic").click();
  await expectText(/406 mm is best, with an expected utility of 81.96/);
  await state("yes").press("Space");
  await expectText(/406 mm is best, with an expected utility of 90/);
  expect(await problemsInEveryTheme(playground)).toEqual([]);
  await state("unchanged").click();
  await expectText(/The evidence is impossible: Growth = unchanged/);
  expect(await state("unchanged").getAttribute("aria-pressed")).toBe("false");
  await pane.getByRole("button", { name: "Clear" }).click();

  await playground.setCells("A16", [[0.05, 0.25, 0.7]]);
  await expectText(/406 mm is best/);
  expect(await playground.cell("C8")).toBe("best");
  await playground.setCells("A16", [[0.5]]);
  await expectText(/Row 16, in "Trophic state", has probabilities that sum to 1.45/);
  await pane.getByRole("button", { name: "Go to A16" }).click();
  const selected = () =>
    playground.page.evaluate(async () => (await window.ypr.workbook.readSelection()).origin);
  await expect.poll(selected).toEqual({ row: 15, column: 0 });

  await playground.select("A18:C20");
  await pane.getByRole("button", { name: "Use the selected cells" }).click();
  await expectText(/no decision table, so it shows probabilities only[^]*Read from A18:C20/);
});

test("a function is found by what it does, and its example goes on a new sheet", async () => {
  const { page } = playground;
  await goTo(playground, "Function reference");
  const search = pane.getByRole("searchbox");
  await search.fill("zebra");
  await pane.getByText("No function matches.").waitFor();

  await search.fill("fall in catch with age");
  await pane.getByRole("button", { name: /^YPR\.CATCHCURVE/ }).press("Enter");
  await pane.getByText("=YPR.CATCHCURVE(A6:A12, B6:B12, 2)").waitFor();
  expect(await problemsInEveryTheme(playground)).toEqual([]);
  await pane.getByRole("button", { name: "Insert on a new sheet" }).click();
  await pane.getByText("The example is on the sheet CATCHCURVE example.").waitFor();
  await playground.ready();
  expect(await playground.cells("A17:B17")).toEqual([["Z", expect.closeTo(Math.LN2, 10)]]);

  await page.goto(new URL("help/functions.html#catchcurve", page.url()).href);
  expect(await page.locator(":target").innerText()).toBe("CATCHCURVE");
});
