import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { DISTRIBUTIONS, type Family } from "../../engine/uncertainty/distributions";
import {
  checkArguments,
  type Expression,
  type GivenNode,
  OPERATIONS,
  type Operator,
} from "../../engine/uncertainty/expression";
import { nameKey, nearestName } from "../names";
import { parseNumber } from "../numbers";

/** What the names in an expression mean. Each method throws an InputError for a name that it does not know. */
export interface Scope {
  variable(written: string): Expression;
  /** For given(): the variable that chooses, or undefined for the regulation, and a reader of its cases' keys. */
  subject(written: string): { name?: string; key(written: string): number | string };
  /** For discrete(): the number that stands for a named state. */
  state(written: string): number;
}

const FUNCTIONS = ["exp", "ln", "log10", "sqrt", "abs", "min", "max"];

const FAMILY_ALIASES: Record<string, Family> = {
  unif: "uniform",
  norm: "normal",
  lnorm: "lognormal",
  triangle: "triangular",
};

const NAME = /[\p{L}_][\p{L}\p{N}_∞ ]*/uy;

function operation(operator: Operator, ...operands: Expression[]): Expression {
  const [first, second] = operands.map((operand) => (operand.kind === "number" ? operand.value : undefined));
  const isConstant = first !== undefined && (operands.length === 1 || second !== undefined);
  return isConstant
    ? { kind: "number", value: OPERATIONS[operator](first, second ?? 0) }
    : { kind: "operation", operator, operands };
}

export function scaled(expression: Expression, factor: number): Expression {
  return factor === 1 ? expression : operation("*", expression, { kind: "number", value: factor });
}

/** Recursive descent. Labels hold spaces and numbers may hold decimal commas, which general parsers cannot take. */
export class Parser {
  private at = 0;
  private depth = 0;
  private readonly number: RegExp;

  constructor(
    private readonly text: string,
    private readonly separator: "," | ";",
    private readonly scope: Scope,
  ) {
    this.number =
      separator === "," ? /(\d+\.?\d*|\.\d+)(e[+-]?\d+)? ?%?/iy : /(\d+[.,]?\d*|\.\d+)(e[+-]?\d+)? ?%?/iy;
  }

  parse(): Expression {
    const expression = this.sum();
    if (this.peek()) throw this.unexpected();
    return expression;
  }

  private peek(): string {
    while (this.text[this.at] === " ") this.at++;
    return this.text[this.at] ?? "";
  }

  private accept(symbols: string): string | undefined {
    const next = this.peek();
    return next && symbols.includes(next) ? this.text[this.at++] : undefined;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol))
      throw this.peek() ? this.unexpected() : new InputError(`a "${symbol}" is missing.`);
  }

  private match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found?.trim();
  }

  private unexpected(): InputError {
    const rest = this.text.slice(this.at, this.at + 12);
    return new InputError(
      rest
        ? `"${rest}" was not expected. Write a number, a distribution such as uniform(0.3, 0.8), or an expression.`
        : "it ends too soon.",
    );
  }

  private chain(symbols: string, next: () => Expression): Expression {
    let left = next();
    for (let symbol; (symbol = this.accept(symbols));) left = operation(symbol as Operator, left, next());
    return left;
  }

  private sum(): Expression {
    return this.chain("+-", () => this.chain("*/", () => this.signed()));
  }

  /** As in print and in R, -x^2 is -(x^2). */
  private signed(): Expression {
    if (this.depth++ > LIMITS.expressionDepth)
      throw new InputError(`it is nested deeper than the limit of ${LIMITS.expressionDepth} levels.`);
    const sign = this.accept("+-");
    let result = sign ? scaled(this.signed(), sign === "-" ? -1 : 1) : this.primary();
    if (!sign && this.accept("^")) result = operation("^", result, this.signed());
    this.depth--;
    return result;
  }

  private primary(): Expression {
    if (this.accept("(")) {
      const inner = this.sum();
      this.expect(")");
      return inner;
    }
    const digits = this.match(this.number);
    if (digits)
      return {
        kind: "number",
        value: parseFloat(digits.replace(",", ".")) / (digits.endsWith("%") ? 100 : 1),
      };
    const name = this.match(NAME);
    if (!name) throw this.unexpected();
    if (!this.accept("(")) return this.scope.variable(name);
    const call = this.call(nameKey(name), name);
    this.expect(")");
    return call;
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(this.separator)) items.push(item());
    return items;
  }

  /** The text up to the next separator: a state's name, or a regulation, which may be quoted. */
  private word(): string {
    const word = this.match(this.peek() === '"' ? /"[^"]*"/y : new RegExp(`[^${this.separator}()]+`, "y"));
    if (!word) throw this.unexpected();
    return word.replace(/^"(.*)"$/, "$1");
  }

  private pair<T>(first: T): [T, Expression] {
    this.expect(this.separator);
    return [first, this.sum()];
  }

  private call(key: string, written: string): Expression {
    if (key === "given") return this.given();
    if (key === "discrete") return this.discrete();
    const family = Object.hasOwn(FAMILY_ALIASES, key) ? FAMILY_ALIASES[key] : key;
    if (Object.hasOwn(DISTRIBUTIONS, family))
      return distribution(
        family as Family,
        this.list(() => this.sum()),
      );
    if (key === "log") throw new InputError("log is base 10 in Excel but natural in R. Write log10 or ln.");
    if (!FUNCTIONS.includes(key)) {
      const { name } = nearestName(written, [...FUNCTIONS, ...Object.keys(DISTRIBUTIONS), "given"]);
      throw new InputError(`${written}() is not a known function or distribution. Did you mean ${name}()?`);
    }
    const operands = this.list(() => this.sum());
    if (key === "min" || key === "max") return operands.reduce((left, right) => operation(key, left, right));
    if (operands.length !== 1) throw new InputError(`${key}() takes one number.`);
    return operation(key as Operator, operands[0]);
  }

  private discrete(): Expression {
    const entries = this.list(() => this.pair(this.word()));
    const numbers = entries.map(([word]) =>
      parseNumber(word, "a value", this.separator === ";" && word.includes(",") ? "," : "."),
    );
    const named = numbers.includes(undefined);
    const operands = entries.flatMap(([word, chance], index): Expression[] => [
      { kind: "number", value: named ? this.scope.state(word) : numbers[index]! },
      chance,
    ]);
    return { ...distribution("discrete", operands), named };
  }

  private given(): GivenNode {
    const subject = this.scope.subject(this.word());
    this.expect(this.separator);
    const node: GivenNode = { kind: "given", subject: subject.name, cases: [] };
    for (const [word, value] of this.list(() => this.pair(this.word()))) {
      const key = nameKey(word) === "otherwise" ? undefined : subject.key(word);
      const repeated = key === undefined ? node.otherwise : node.cases.some((each) => each.key === key);
      if (repeated) throw new InputError(`given() lists "${word}" twice.`);
      if (key === undefined) node.otherwise = value;
      else node.cases.push({ key, value });
    }
    return node;
  }
}

function distribution(family: Family, operands: Expression[]) {
  if (!DISTRIBUTIONS[family].takes(operands.length))
    throw new InputError(`write ${DISTRIBUTIONS[family].usage}.`);
  const values = operands.flatMap((operand) => (operand.kind === "number" ? [operand.value] : []));
  const fixed = values.length === operands.length ? checkArguments(family, values) : undefined;
  return { kind: "distribution", family, operands, fixed } as const;
}
