import { InputError } from "../errors";
import { formatNumber } from "../format";
import { type Regulation, regulationKey } from "../regulation/regulation";
import { DISTRIBUTIONS, type Family, mostLikely } from "./distributions";

export const OPERATIONS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  "^": (a: number, b: number) => a ** b,
  min: (a: number, b: number) => Math.min(a, b),
  max: (a: number, b: number) => Math.max(a, b),
  exp: (a: number) => Math.exp(a),
  ln: (a: number) => Math.log(a),
  log10: (a: number) => Math.log10(a),
  sqrt: (a: number) => Math.sqrt(a),
  abs: (a: number) => Math.abs(a),
};

export type Operator = keyof typeof OPERATIONS;

export interface DistributionNode {
  kind: "distribution";
  family: Family;
  operands: Expression[];
  /** The operands' values, where all are plain numbers. They have been checked. */
  fixed?: number[];
  /** The probabilities between which it is drawn, to keep a far tail out of impossible values. */
  cut?: [number, number];
  /** A chance variable's states have no mean, so the most likely one stands in. */
  named?: boolean;
}

/** Picks a case by the value of another variable, or, where `subject` is absent, by the regulation's key. */
export interface GivenNode {
  kind: "given";
  subject?: string;
  cases: { key: number | string; value: Expression }[];
  otherwise?: Expression;
}

/** A value as the user wrote it. Plain data, so it can be sent to a worker. At most one distribution is drawn from. */
export type Expression =
  | { kind: "number"; value: number }
  | { kind: "variable"; name: string }
  | { kind: "operation"; operator: Operator; operands: Expression[] }
  | DistributionNode
  | GivenNode;

export interface Context {
  values: Record<string, number | undefined>;
  regulation?: Regulation;
  /** Where in its distribution the value falls, from 0 to 1. Without it, a distribution gives its mean. */
  probability?: number;
}

export function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === "number" || expression.kind === "variable") return [];
  if (expression.kind !== "given") return expression.operands;
  return [
    ...expression.cases.map(({ value }) => value),
    ...(expression.otherwise ? [expression.otherwise] : []),
  ];
}

export function someNode(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => someNode(child, test));
}

export function dependsOnRegulation(expression: Expression): boolean {
  return someNode(expression, (node) => node.kind === "given" && node.subject === undefined);
}

export function checkArguments(family: Family, values: number[]): number[] {
  const fault = values.every(Number.isFinite)
    ? DISTRIBUTIONS[family].fault(values)
    : "every argument must be a number";
  if (fault)
    throw new InputError(`in ${family}(${values.map((value) => formatNumber(value)).join(", ")}), ${fault}.`);
  return values;
}

function fromDistribution(node: DistributionNode, context: Context): number {
  const values =
    node.fixed ??
    checkArguments(
      node.family,
      node.operands.map((operand) => evaluate(operand, context)),
    );
  const distribution = DISTRIBUTIONS[node.family];
  const { probability } = context;
  if (probability === undefined) return node.named ? mostLikely(values) : distribution.mean(values);
  return distribution.quantile(
    values,
    node.cut ? node.cut[0] + (node.cut[1] - node.cut[0]) * probability : probability,
  );
}

const regulationKeys = new WeakMap<Regulation, string>();

/** The case that applies. With no regulation at hand, as when a stock is only being checked, it is the first. */
export function chosenCase(node: GivenNode, { values, regulation }: Context): Expression {
  let key: number | string | undefined;
  if (node.subject !== undefined) key = values[node.subject];
  else if (!regulation) return childrenOf(node)[0];
  else if (!(key = regulationKeys.get(regulation)))
    regulationKeys.set(regulation, (key = regulationKey(regulation)));
  const chosen = node.cases.find((each) => each.key === key)?.value ?? node.otherwise;
  if (chosen) return chosen;
  const what = node.subject === undefined ? "one of the regulations" : `${node.subject} = ${key}`;
  throw new InputError(`given(...) has no case for ${what}. Add one, or end with "otherwise" and a value.`);
}

export function evaluate(expression: Expression, context: Context): number {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "variable":
      return context.values[expression.name] ?? NaN;
    case "operation": {
      const [first, second] = expression.operands;
      return OPERATIONS[expression.operator](
        evaluate(first, context),
        second ? evaluate(second, context) : 0,
      );
    }
    case "distribution":
      return fromDistribution(expression, context);
    case "given":
      return evaluate(chosenCase(expression, context), context);
  }
}

/** The most distributions that one evaluation draws from. */
export function drawsIn(expression: Expression): number {
  const counts = childrenOf(expression).map(drawsIn);
  if (expression.kind === "given") return Math.max(0, ...counts);
  return counts.reduce((sum, count) => sum + count, expression.kind === "distribution" ? 1 : 0);
}
