import type { Objective } from "../../engine/decision/objectives";
import { InputError } from "../../engine/errors";
import { type Cell, describeCell, isBlank, isBlankOrZero } from "../cells";
import { nameKey, readChoice } from "../names";
import { readNumber, readNumberList } from "../numbers";

const GOAL_ALIASES = {
  maximise: "max",
  maximize: "max",
  maximum: "max",
  more: "max",
  high: "max",
  minimise: "min",
  minimize: "min",
  minimum: "min",
  less: "min",
  low: "min",
} as const;

const QUANTILE_WORDS: Record<string, number> = {
  halves: 2,
  terciles: 3,
  tertiles: 3,
  quartiles: 4,
  quintiles: 5,
  deciles: 10,
};

export function readGoal(cell: Cell): Objective["goal"] {
  return readChoice(isBlank(cell) ? null : cell, "goal", ["max", "min"] as const, GOAL_ALIASES);
}

export function readClasses(cell: Cell): Objective["classes"] {
  if (isBlankOrZero(cell)) return undefined;
  const key = nameKey(String(cell));
  if (Object.hasOwn(QUANTILE_WORDS, key)) return QUANTILE_WORDS[key];
  const limits = readNumberList(cell, typeof cell === "string" ? "a class limit" : "classes");
  const isAscending = limits?.every((limit, index) => !(limit <= limits[index - 1]));
  if (isAscending && !/^\d+,\d+$/.test(String(cell))) return limits;
  throw new InputError(
    `classes is ${describeCell(cell)}. Write ascending limits such as "25; 75", or one of: ${Object.keys(QUANTILE_WORDS).join(", ")}.`,
  );
}

export function readScale(goal: Objective["goal"], worstCell: Cell, bestCell: Cell): Objective["fixed"] {
  const [worst, best] = [readNumber(worstCell, "worst"), readNumber(bestCell, "best")];
  if (!worst && !best) return undefined;
  if (worst === undefined || best === undefined)
    throw new InputError("give both worst and best, or neither.");
  if (goal === "max" ? best > worst : best < worst) return { worst, best };
  throw new InputError(
    `the goal is ${goal}, so best (${best}) must be ${goal === "max" ? "above" : "below"} worst (${worst}).`,
  );
}

export function readWeight(cell: Cell, name: string): number {
  const weight = readNumber(cell, name) ?? 0;
  if (weight < 0)
    throw new InputError(
      `${name} is ${weight}; it must be 0 or more. To prefer less of something, set its goal to min.`,
    );
  return weight;
}
