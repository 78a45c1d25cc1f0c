import type { ReferencePoint } from "../engine/analysis/reference-points";
import { InputError } from "../engine/errors";
import { type Cell, describeCell, tidy } from "./cells";
import { nameKey } from "./names";
import { parseNumber } from "./numbers";

const NAMED_POINTS = new Map<string, ReferencePoint>([
  ["maxyield", { kind: "peak", metric: "yield" }],
  ["maxflesh", { kind: "peak", metric: "yield" }],
  ["fmax", { kind: "peak", metric: "yield" }],
  ["maxroe", { kind: "peak", metric: "roe" }],
  ["maxvalue", { kind: "peak", metric: "value" }],
  ["f01", { kind: "F0.1" }],
]);

export function readReferencePoint(cell: Cell): ReferencePoint {
  const text = typeof cell === "string" ? tidy(cell) : "";
  const named = NAMED_POINTS.get(nameKey(text).replace("maximum", "max"));
  if (named) return named;
  const written = /^f?[ _]?spr[ _]?([\d.,]+) ?%?$/i.exec(text)?.[1];
  const percent = written && parseNumber(written, "The SPR percentage");
  if (percent && percent >= 1 && percent <= 100) return { kind: "SPR", target: percent / 100 };
  const advice = written
    ? "Write SPR as a percentage from 1 to 100, such as SPR30."
    : 'Use "max yield", "max roe", "max value", "F0.1", or SPR and a percentage, such as "SPR30".';
  throw new InputError(`point is ${describeCell(cell)}. ${advice}`);
}
