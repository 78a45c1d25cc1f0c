import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { drawsIn, type Expression } from "../../engine/uncertainty/expression";
import { tidy } from "../cells";
import { decimalMarkOf, plainMinus } from "../numbers";
import { Parser, type Scope } from "./parser";

function parseWithDecimalCommas(text: string, scope: Scope): Expression {
  // Decimals seldom end in 0, so uniform(1,000; 2,000) needs another number to show what its commas are.
  const numbers = text.replace(/"[^"]*"/g, "").match(/\d+[.,]\d+/g) ?? [];
  const mark = decimalMarkOf([numbers]);
  const doubtful = numbers.find((number) => /^[1-9]\d{0,2},\d\d0$/.test(number));
  if (doubtful && mark !== ",")
    throw new InputError(
      `${doubtful} could be two numbers. Use a decimal point, and no thousands separator.`,
    );
  return new Parser(text, ";", scope).parse();
}

function parseWithSeparator(text: string, scope: Scope): Expression {
  const unquoted = text.replace(/"[^"]*"/g, "");
  if (unquoted.includes(";")) return parseWithDecimalCommas(text, scope);
  if (!/\d,\d/.test(unquoted)) return new Parser(text, ",", scope).parse();
  // normal(0,5, 0,1) would otherwise pass for a normal with four arguments.
  if (!unquoted.includes(".") && /\d,\d+, -?\d|\d, -?\d+,\d|\(-?\d,\d+,0,\d+\)/.test(unquoted)) {
    throw new InputError(
      'its commas could be decimal marks or separators. Use ";" between the arguments, or decimal points.',
    );
  }
  try {
    return new Parser(text, ",", scope).parse();
  } catch (error) {
    try {
      return parseWithDecimalCommas(text, scope);
    } catch {
      throw error;
    }
  }
}

/** Text is only ever parsed into a tree; it is never run as code. Messages complete a sentence about the value. */
export function parseExpression(written: string, scope: Scope): Expression {
  if (written.length > LIMITS.expressionLength)
    throw new InputError(`it is longer than the limit of ${LIMITS.expressionLength} characters.`);
  const text = plainMinus(tidy(written))
    .replace(/[×·]/g, "*")
    .replace(/\*\*/g, "^")
    .replace(/[“”]/g, '"')
    .replace(/^[=~] ?/, "");
  if (/^-?[\d.,]+ ?%? ?(-|to|±|\+ ?\/? ?-) ?-?[\d.,]+ ?%?$/.test(text)) {
    throw new InputError(
      "for a range write uniform(low, high), and for an estimate with its error write normal(mean, sd).",
    );
  }
  if (/^\d+\/\d+\/\d+$|^\d{4}-\d\d-\d\d$/.test(text)) throw new InputError("that looks like a date.");
  if (/[*x] ?10-\d/.test(text)) throw new InputError("write a power of ten as in 3.6e-5, or 3.6*10^-5.");
  if (/^\([\d.,]+\)$/.test(text))
    throw new InputError("brackets may mean a negative number. Write it with or without a minus sign.");
  const expression = parseWithSeparator(text, scope);
  if (drawsIn(expression) > 1)
    throw new InputError(
      'it draws from two distributions. Give one a row of its own, such as "variable error", and use that name.',
    );
  return expression;
}
