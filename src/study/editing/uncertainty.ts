import { endsOf } from "../../engine/bounds";
import { InputError } from "../../engine/errors";
import { type Label, PARAMETERS } from "../../engine/stock/parameters";
import type { Family } from "../../engine/uncertainty/distributions";
import { checkArguments, type Expression } from "../../engine/uncertainty/expression";
import type { Cell } from "../../inputs/cells";
import { parseExpression } from "../../inputs/expression/parse";
import { requireNumber } from "../../inputs/numbers";

/** A distribution with plain numbers for its arguments, as typed. */
export interface Uncertainty {
  family: Family;
  values: string[];
  /** One unknown for the whole region, instead of a draw for each lake. */
  shared: boolean;
}

interface FamilyForm {
  name: string;
  /** `discrete` repeats its two; those of `normal` after the second may be left out. */
  fields: string[];
  start(middle: number, low: number, high: number): number[];
}

const bell: FamilyForm["start"] = (middle, low, high) => [middle, (high - low) / 4];
const peak: FamilyForm["start"] = (middle, low, high) => [low, middle, high];

export const FAMILY_FORMS: Record<Family, FamilyForm> = {
  uniform: {
    name: "Uniform: anywhere in a range",
    fields: ["Lowest", "Highest"],
    start: (_, ...ends) => ends,
  },
  normal: {
    name: "Normal: an estimate and its error",
    fields: ["Mean", "SD", "Lowest", "Highest"],
    start: bell,
  },
  triangular: {
    name: "Triangular: range and best guess",
    fields: ["Lowest", "Likeliest", "Highest"],
    start: peak,
  },
  pert: { name: "PERT: a smooth triangular", fields: ["Lowest", "Likeliest", "Highest"], start: peak },
  lognormal: { name: "Lognormal: positive and skewed", fields: ["Mean", "SD"], start: bell },
  beta: { name: "Beta: a share from 0 to 1", fields: ["Mean", "SD"], start: bell },
  discrete: {
    name: "Discrete: a few possible values",
    fields: ["Value", "Chance"],
    start: (_, low, high) => [low, 0.5, high, 0.5],
  },
};

const refuse = (): never => {
  throw new InputError("Not a plain distribution.");
};

/** Undefined for a number, an expression, or a distribution whose arguments are not plain numbers. */
export function uncertaintyIn(cell: Cell): Uncertainty | undefined {
  const [, shared, text] = /^\s*(shared\b)?(.*)$/is.exec(typeof cell === "string" ? cell : "")!;
  let node: Expression;
  try {
    node = parseExpression(text, { variable: refuse, subject: refuse, state: refuse });
  } catch {
    return undefined;
  }
  if (node.kind !== "distribution" || !node.fixed) return undefined;
  return { family: node.family, values: node.fixed.map(String), shared: Boolean(shared) };
}

/** A small change in these moves weight or eggs many times over, so they start narrower. */
const TOUCHY = /(^| )(b|log10 a|ln a)$/;

/** A distribution around a value, within what the label allows, for the user to adjust. */
export function startingUncertainty(
  label: Label,
  family: Family,
  middle: number,
  shared: boolean,
): Uncertainty {
  const [least, most] = endsOf(PARAMETERS[label].bounds);
  const reach = Math.abs(middle) * (TOUCHY.test(label) ? 0.01 : 0.2) || 0.1;
  const low = Math.max(middle - reach, (least + middle) / 2);
  const high = Math.min(middle + reach, (most + middle) / 2);
  const values = FAMILY_FORMS[family].start(middle, low, high);
  return { family, values: values.map((value) => String(Number(value.toPrecision(4)))), shared };
}

/** The arguments as numbers. Throws what is wrong with them. */
export function argumentsOf({ family, values }: Uncertainty): number[] {
  const { fields } = FAMILY_FORMS[family];
  const isUncut = family === "normal" && values.slice(2).every((text) => text.trim() === "");
  const count = isUncut ? 2 : Math.max(fields.length, values.length);
  const numbers = Array.from({ length: count }, (_, at) =>
    requireNumber(values[at], fields[at % fields.length]),
  );
  return checkArguments(family, numbers);
}

/** As a cell holds it. */
export function uncertaintyText(uncertainty: Uncertainty): string {
  return `${uncertainty.shared ? "shared " : ""}${uncertainty.family}(${argumentsOf(uncertainty).join(", ")})`;
}
