import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rivalsOf } from "../../../src/engine/stock/alternatives";
import { EXAMPLE_NAMES, EXAMPLE_STOCKS } from "../../../src/examples/stocks";
import { SPR, YIELD } from "../../../src/functions/yield";
import { entryOf } from "../../../src/study/editing/cell-text";
import { rectangleOf } from "../../../src/study/editing/edit";
import { formulaWarning } from "../../../src/study/editing/formula-warning";
import * as objectives from "../../../src/study/editing/objectives";
import { regulationCells, setRegulation } from "../../../src/study/editing/regulations";
import { setSetting } from "../../../src/study/editing/settings";
import { StockCells } from "../../../src/study/editing/stock-cells";
import { setStockValue } from "../../../src/study/editing/stock-edits";
import { stockForm } from "../../../src/study/editing/stock-fields";
import { studyWithTwoSexes } from "../../../src/study/editing/two-sexes";
import * as uncertainty from "../../../src/study/editing/uncertainty";
import { previewOf } from "../../../src/study/editing/uncertainty-preview";
import { findBlocks } from "../../../src/study/read/blocks";
import { checkStudy, readStudy } from "../../../src/study/read/read-study";
import { block, CRAPPIE, expectClose } from "../../support/numbers";
import { blockIn, contentsOf, edited, example, typed, valueIn } from "./support";

const crappie = example("crappie");
const formOf = (sheet, system = 0) => stockForm(new StockCells(sheet), system);
const labels = (fields) => fields.map(({ label }) => label);
const systemsOf = (sheet) => readStudy(sheet.cells).experiment.systems;
const set = (label, value, more = {}) => setStockValue({ label, ...more }, value);

describe("the stock form", () => {
  test("puts required labels first, each in the form that the stock uses", () => {
    const { required, optional } = formOf(crappie);
    expect(required.map(([first]) => first.label)).toEqual(["Linf", "K", "log10 a", "b", "M", "tmax", "F"]);
    expect(labels(optional)).toEqual(["t0", "quality length"]);
  });

  test("offers only what the model and growth curve take", () => {
    const offered = (name) => labels(formOf(example(name)).addable);
    expect(offered("crappie")).toContain("maturity age");
    for (const label of ["fry survival", "growth slope", "share"])
      expect(offered("crappie")).not.toContain(label);
    expect(offered("bass")).toContain("smallest kept");
    expect(offered("bass")).not.toContain("discard mortality");
  });

  test.each(EXAMPLE_NAMES)("shows the cells of %s where they stand", (name) => {
    const sheet = example(name);
    const { required, optional } = formOf(sheet);
    for (const { cell, position } of [...required.map(([first]) => first), ...optional].flatMap(
      ({ values }) => values,
    ))
      expect(sheet.cells[position.row][position.column]).toBe(cell);
    expect(required.every(([first]) => first.values[0].cell !== null)).toBe(true);
  });

  test("a new label goes inside the block, where formulas' ranges take it in", () => {
    const { area } = findBlocks(crappie.cells).systems;
    for (const { label } of formOf(crappie).addable) {
      const { insert } = set(label, 1)(crappie);
      expect(insert.row).toBeGreaterThan(area.row);
      expect(insert.row).toBeLessThan(area.row + area.rows);
    }
    const after = edited(crappie, set("maturity length", 180));
    expect(systemsOf(after)[0].constants["maturity length"]).toBe(180);
    expect(valueIn(after, "maturity length", 2)).toBe("mm");
    expect(readStudy(after.cells).written).toEqual([254, 279, 304]);
  });

  test("giving one form of a thing clears the others", () => {
    const after = edited(crappie, set("cm", 0.3));
    expect([valueIn(after, "M"), systemsOf(after)[0].constants.cm]).toEqual([null, 0.3]);
    expect(rivalsOf("maturity age")).toEqual([
      "maturity length",
      "maturity length sd",
      "maturity intercept",
      "maturity slope",
    ]);
    expect(rivalsOf("fecundity 1")).toEqual(["fecundity a", "fecundity b"]);
    expect(rivalsOf("b")).toEqual([]);
  });

  test("males have their own cells, but none for female-only labels", () => {
    const paddlefish = example("paddlefish");
    const { optional } = formOf(paddlefish);
    expect(optional.find(({ label }) => label === "roe a").values).toHaveLength(1);
    const [{ constants }] = systemsOf(edited(paddlefish, set("tmax", 15, { sex: 1 })));
    expect([constants.tmax, constants["male tmax"]]).toEqual([21, 15]);
  });

  test("one lake of a table is changed alone, and a missing column is explained", () => {
    const catfish = example("catfish");
    const [before, after] = [catfish, edited(catfish, set("M", 0.25, { system: 2 }))].map(systemsOf);
    expect(after.map(({ constants }) => constants.M)).toEqual(
      before.map(({ constants }, at) => (at === 2 ? 0.25 : constants.M)),
    );
    expect(() => set("roe a", 1)(catfish)).toThrow(/no "roe a" column/);
  });

  test("a copy with two sexes gives the same results until the males are changed", () => {
    const one = example("murray cod");
    const two = contentsOf(studyWithTwoSexes(one, "Cod"));
    expect(systemsOf(two)[0].growth).toHaveLength(2);
    for (const metric of [YIELD, SPR])
      expectClose(metric(blockIn(two, "systems")), metric(blockIn(one, "systems")), 1e-9);
    expect(readStudy(two.cells).preferences).toEqual(readStudy(one.cells).preferences);
  });
});

describe("other people's cells", () => {
  const stock = block({ ...CRAPPIE, u: 0.3 });

  test("a formula is never replaced without a warning", () => {
    const sheet = structuredClone(crappie);
    const row = sheet.cells.findIndex(([label]) => label === "M");
    sheet.formulas[row][1] = "=Rates!B2";
    for (const plan of [set("M", 0.4), set("cm", 0.3)])
      expect(formulaWarning(sheet, plan(sheet))).toContain(`B${row + 1} holds the formula =Rates!B2`);
    expect(formulaWarning(sheet, set("tmax", 9)(sheet))).toBeUndefined();
  });

  test("nor is a cell that a formula spills into", () => {
    const sheet = typed([["Systems"], ...stock, [], ["Regulations"], [254]]);
    sheet.formulas[1][0] = "=YPR.FITGROWTH(H:H, I:I)";
    expect(formulaWarning(sheet, set("K", 0.3)(sheet))).toMatch(/formula in A2/);
  });

  test("a block does not grow into its neighbour", () => {
    const sheet = typed([["Systems"], ...stock, [], ["Regulations"], [254, 305, null, "my note"]]);
    expect(() => setRegulation("new", 330)(sheet)).toThrow(/no room/);
  });

  test("a column of regulations pushes what is under it down", () => {
    const sheet = typed([["Regulations"], [254], [305], [], ["Systems"], ...stock]);
    const after = edited(sheet, setRegulation("new", "protect 254-305"), setRegulation(0, null));
    expect(readStudy(after.cells).written).toEqual([305, "protect 254-305"]);
    expect(blockIn(after, "systems")).toEqual(stock);
  });

  test("missing Objectives and Settings blocks are added at the foot", () => {
    const sheet = typed([["Systems"], ...stock, [], ["Regulations"], [254, 305]]);
    const study = readStudy(edited(sheet, objectives.addObjective("harvest"), setSetting("seed", 7)).cells);
    expect(study.preferences.objectives.map(({ metric }) => metric)).toEqual(["yield", "harvest"]);
    expect(study.experiment.seed).toBe(7);
  });

  test("the live table follows the regulations, without a warning", () => {
    for (const [plan, range] of [
      [setRegulation("new", 330), "$A$18:$D$18"],
      [setRegulation(0, null), "$A$18:$B$18"],
    ]) {
      expect(formulaWarning(crappie, plan(crappie))).toBeUndefined();
      const live = edited(crappie, plan)
        .formulas.flat()
        .filter((formula) => formula?.includes("YPR."));
      expect(live.map((formula) => formula.endsWith(`${range})`))).toEqual([true, true, true]);
    }
  });

  test("writes travel as one rectangle that leaves the cells between them alone", () => {
    const [a, b] = [{ value: 1 }, { value: 2 }];
    expect(
      rectangleOf([
        { row: 5, column: 2, cell: a },
        { row: 3, column: 1, cell: b },
      ]),
    ).toEqual({
      origin: { row: 3, column: 1 },
      rows: [[b], [], [undefined, a]],
    });
  });
});

describe("objectives", () => {
  test("are added, weighed and removed, with their schemes", () => {
    const after = edited(
      example("paddlefish"),
      objectives.addObjective("discard deaths"),
      objectives.addScheme("anglers"),
      objectives.removeScheme("commercial"),
      objectives.removeObjective("yield"),
      objectives.setWeight("SPR", "anglers", 5),
      objectives.setObjective("SPR", "worst", 0),
      objectives.setObjective("SPR", "best", 0.5),
    );
    expect(readStudy(after.cells).preferences).toEqual({
      objectives: [
        { metric: "value", goal: "max" },
        { metric: "SPR", goal: "max", fixed: { worst: 0, best: 0.5 } },
        { metric: "discard deaths", goal: "min" },
      ],
      schemes: [
        { name: "conservation", weights: [1, 2, 0] },
        { name: "anglers", weights: [1, 5, 1] },
      ],
    });
  });

  test.each(["notes", "best", "harvest"])("a scheme cannot be called %s", (name) => {
    expect(() => objectives.addScheme(name)(crappie)).toThrow(name);
  });
});

test("any run of edits leaves a study that reads, with its source text intact", () => {
  const plans = [
    ...[
      set("cm", 0.3),
      set("M", 0.4),
      set("u", 0.3),
      set("maturity age", 2),
      set("trophy length", 380),
      set("t0", null),
    ],
    ...[
      setRegulation("new", "max 400"),
      setRegulation(1, 280),
      setSetting("SPR floor", 0.4),
      setSetting("seed", null),
    ],
    objectives.setWeight("yield", "quality", 2),
  ];
  const source = crappie.cells.slice(-5).map(([text]) => text);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...plans), { maxLength: 8 }), (chosen) => {
      const after = edited(crappie, ...chosen);
      expect(checkStudy(after.cells).problems).toEqual([]);
      expect(after.cells.slice(-5).map(([text]) => text)).toEqual(source);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("typed text becomes a number only where it plainly is one", () => {
  expect([" 0,374 ", "−5.6", "40%", "", "10-12"].map(entryOf)).toEqual([0.374, -5.6, "40%", null, "10-12"]);
  expect(() => entryOf("1,303")).toThrow(/could be/);
});

describe("uncertainty", () => {
  test.each(Object.keys(uncertainty.FAMILY_FORMS))("a starting %s is read back as written", (family) => {
    const start = uncertainty.startingUncertainty("cm", family, 0.35, true);
    const text = uncertainty.uncertaintyText(start);
    expect(uncertainty.uncertaintyIn(text)).toEqual(start);
    expect(
      systemsOf(edited(crappie, set("cm", text)))[0].formulas.find(({ name }) => name === "cm").shared,
    ).toBe(true);
    expectClose(previewOf(start, "cm").mean, 0.35, 1e-9);
  });

  test("the preview of a normal is its bell curve", () => {
    const { chart, sentence } = previewOf({ family: "normal", values: ["350", "20", "", ""] }, "Linf");
    const [{ x, y }] = chart.series;
    for (let at = 5; at < x.length - 5; at++)
      expect(y[at]).toBeCloseTo(Math.exp(-(((x[at] - 350) / 20) ** 2) / 2), 2);
    expect(sentence).toContain("from 317 to 383");
  });

  test("expressions are not taken for distributions, and faults are named", () => {
    expect([0.3, "exp(6.62 - 1.32*ln(Linf))", "normal(Linf, 2)"].map(uncertainty.uncertaintyIn)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(() => uncertainty.uncertaintyText({ family: "uniform", values: ["4", "3"] })).toThrow(
      /low must not be above/,
    );
    expect(() => uncertainty.uncertaintyText({ family: "normal", values: ["4", "1", "2", ""] })).toThrow(
      /Highest is blank/,
    );
  });
});

test("the forms read a list's heading, and a study without objectives, as a run does", () => {
  const headed = typed([["Regulations"], ["Length limit"], [254], [304]]);
  expect(regulationCells(headed).map(({ cell }) => cell)).toEqual([254, 304]);

  const bass = typed([["Systems"], ...EXAMPLE_STOCKS.bass, [], ["Regulations"], [305, 356]]);
  const metricsOf = (list) => list.map(({ metric }) => metric);
  expect(metricsOf(objectives.objectiveTable(bass).objectives)).toEqual(["harvest"]);
  expect(metricsOf(readStudy(bass.cells).preferences.objectives)).toEqual(["harvest"]);
});
