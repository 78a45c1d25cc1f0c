import { EXAMPLE_STUDIES } from "../../src/examples/studies";
import { valuesOf } from "../../src/report/sheet";
import { inlineWorker, Pool, readStudy, runStudy } from "../../src/study";
import { layOutStudy } from "../../src/study/sheet/study-sheet";

/** The cells of an example's study sheet, with some of its parts replaced. */
export function studyCells(name, changes = {}) {
  return valuesOf(layOutStudy("Study", { ...EXAMPLE_STUDIES[name], ...changes }).sheet);
}

export function run(cells, overrides = {}, workers = 1) {
  return runStudy(readStudy(cells, overrides), { pool: new Pool(inlineWorker, workers) });
}
