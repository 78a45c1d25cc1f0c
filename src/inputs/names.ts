import { distance } from "fastest-levenshtein";
import { InputError } from "../engine/errors";
import { type Cell, describeCell } from "./cells";

/** A name as it is compared: without case, spacing, underscores or punctuation. */
export function nameKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/∞/g, "inf")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The candidate spelt most like the text, and how many edits away it is. */
export function nearestName(text: string, candidates: Iterable<string>): { name: string; edits: number } {
  const key = nameKey(text.slice(0, 200));
  let nearest = { name: "", edits: Infinity };
  for (const name of candidates) {
    const edits = distance(key, nameKey(name));
    if (edits < nearest.edits) nearest = { name, edits };
  }
  return nearest;
}

/** One of a fixed set of words, or an error that lists them or suggests the nearest. */
export function readChoice<T extends string>(
  cell: Cell | undefined,
  name: string,
  choices: readonly T[],
  aliases: Readonly<Record<string, T>> = {},
): T {
  let advice = `Use one of: ${choices.join(", ")}.`;
  if (typeof cell === "string") {
    const key = nameKey(cell);
    const match =
      choices.find((choice) => nameKey(choice) === key) ??
      Object.entries(aliases).find(([alias]) => nameKey(alias) === key)?.[1];
    if (match !== undefined) return match;
    const nearest = nearestName(cell, choices);
    if (nearest.edits <= key.length / 3) advice = `Did you mean "${nearest.name}"?`;
  }
  throw new InputError(`${name} is ${describeCell(cell)}. ${advice}`);
}
