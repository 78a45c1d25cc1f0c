import { ALTERNATIVES, FISHING_RATES } from "../../engine/stock/alternatives";
import { isLabel, type Label, LABELS, PARAMETERS } from "../../engine/stock/parameters";
import { WORD_PARAMETERS, type WordLabel } from "../../engine/stock/word-parameters";
import { type Cell, tidy } from "../cells";
import { nameKey, nearestName } from "../names";
import { isUnit } from "../units";

/** What a label cell stands for. */
export type Heading =
  | { kind: "number"; label: Label; unit?: string }
  | { kind: "word"; label: WordLabel; unit?: string }
  | { kind: "variable"; name: string }
  | { kind: "correlation"; between: string }
  | { kind: "name" | "sex" }
  /** Describes the stock, or a fit that produced it, and is no input. */
  | { kind: "remark" };

const NAMES = [
  "name",
  "lake",
  "lake name",
  "system",
  "population",
  "water",
  "waterbody",
  "reservoir",
  "river",
];
const REMARKS = [
  "note",
  "notes",
  "comment",
  "comments",
  "source",
  "species",
  "warning",
  "n",
  "rows left out",
  "L50",
  "residual SE",
  "R squared",
  "annual mortality",
  "annual survival",
];

/** Common columns that are one letter from a label, and no slip. */
const UNRELATED = /^(year|winf|lmax|wmax|tmin|shore|mode)$/;
const SPREAD = /^(s[ed]|cv|variance|standard(error|deviation)|(lower|upper|95|ci|[lu]cl)+)$/;
/** Words that people add to a label without changing what it means. */
const PADDING = /^(post|delayed|assumed|estimated)|(rate|value|estimate|percent|used|assumed)$/g;
const RATE_GROUPS: (readonly Label[])[] = [ALTERNATIVES["natural mortality"].flat(), FISHING_RATES];
const RATES = RATE_GROUPS.flat();

const HEADINGS = new Map<string, Heading>();
const SPELLINGS = new Map<string, string>();
function declare(label: string, aliases: readonly string[], heading: Heading): void {
  for (const spelling of [label, ...aliases]) {
    HEADINGS.set(nameKey(spelling), heading);
    if (heading.kind === "number" || heading.kind === "word") SPELLINGS.set(spelling, label);
  }
}
for (const label of LABELS) declare(label, PARAMETERS[label].aliases ?? [], { kind: "number", label });
for (const label of Object.keys(WORD_PARAMETERS) as WordLabel[])
  declare(label, WORD_PARAMETERS[label].aliases, { kind: "word", label });
declare("name", NAMES, { kind: "name" });
declare("sex", ["gender"], { kind: "sex" });
declare("note", REMARKS, { kind: "remark" });

export function isInput(heading: Heading | undefined): boolean {
  return (
    heading !== undefined && heading.kind !== "name" && heading.kind !== "sex" && heading.kind !== "remark"
  );
}

export function numberLabelOf(text: string): Label | undefined {
  const heading = HEADINGS.get(nameKey(text));
  return heading?.kind === "number" ? heading.label : undefined;
}

/** The ways that `Linf (cm)`, `Linf, cm`, `Linf_cm` or `Asymptotic length (Linf)` splits into a label and the rest. */
function withUnit(text: string): Heading | undefined {
  const bracketed = /^(.+?)\s*[([](.*)[)\]]$/.exec(text);
  const suffixed = /^(.+?)(?: in | ?, ?|[ _.]| ?(?=%))((?:per[ _])?[\p{L}%]+)$/u.exec(text);
  const [, head, tail] = bracketed ?? (suffixed && isUnit(suffixed[2]) ? suffixed : []);
  if (head === undefined || SPREAD.test(nameKey(tail))) return undefined;
  const heading = HEADINGS.get(nameKey(head));
  const symbol = bracketed ? numberLabelOf(tail) : undefined;
  if (!heading) return symbol && describes(head, symbol) ? { kind: "number", label: symbol } : undefined;
  if (heading.kind !== "number" && heading.kind !== "word") return heading;
  if (!symbol || heading.kind === "word" || !RATES.includes(heading.label)) return { ...heading, unit: tail };
  // `natural mortality (cm)` says which rate it is, but `M (cm)` contradicts itself, and A in `total mortality (A)` is not a.
  const isSibling = RATE_GROUPS.some((group) => group.includes(symbol) && group.includes(heading.label));
  const agrees = symbol === heading.label || nameKey(head) !== nameKey(heading.label);
  return isSibling && agrees ? { kind: "number", label: symbol } : undefined;
}

/** Whether some words can be a description of a symbol. `Temp (F)` and `Depth (m)` cannot. */
function describes(words: string, symbol: Label): boolean {
  const meaning = PARAMETERS[symbol].help.toLowerCase();
  const isShared = (word: string) => word.length > 3 && meaning.includes(word);
  if (RATES.includes(symbol)) return /mortality|exploitation|harvest|fishing/i.test(words);
  return symbol.length > 1 || words.toLowerCase().split(/\s+/).some(isShared);
}

export function headingOf(cell: Cell | undefined): Heading | undefined {
  if (typeof cell !== "string" || cell.length > 120) return undefined;
  const text = tidy(cell).replace(/\s*[:=]$/, "");
  const known = HEADINGS.get(nameKey(text));
  if (known && !/%|[([](["″”]|'')[)\]]/.test(text)) return known;
  const own = /^(variable|chance|correlation)[\s:_(]+(\p{L}.*?)\)?$/iu.exec(text);
  if (!own) return withUnit(text);
  return own[1].toLowerCase() === "correlation"
    ? { kind: "correlation", between: own[2] }
    : { kind: "variable", name: own[2] };
}

/** True for `Linf SE` or `K lower 95%`, which describe an estimate. `Linf sd` may be meant as an input. */
export function isSpreadOfLabel(text: string): boolean {
  const head = /^(.+?)[ _(]+(SE|(lower|upper)( 95 ?%)?)\)?$/i.exec(text)?.[1];
  return head !== undefined && HEADINGS.has(nameKey(head));
}

/** The label that `discard`, `release mort` or `post-release mortality rate` cuts short or pads out. */
function labelWithin(text: string): string | undefined {
  const key = nameKey(text);
  if (key.length < 6) return undefined;
  const bare = key.replace(PADDING, "");
  for (const [spelling, label] of SPELLINGS) {
    const own = nameKey(spelling);
    const mayBeCut =
      spelling.includes(" ") && (spelling === label ? isLabel(label) : /\w[ _]\w{3}/.test(text));
    if ((mayBeCut && own.startsWith(key)) || (own.length >= 6 && own === bare)) return label;
  }
  return undefined;
}

/** The label most like some text, and whether it is so like it that the text is surely a slip. */
export function nearestLabel(text: string): { label: string; isNearMiss: boolean } {
  const bare = text.replace(/\s*[([].*[)\]]\s*$/, "") || text;
  if (nameKey(text) === "loga") return { label: 'log10 a" or "ln a', isNearMiss: true };
  const { name, edits } = nearestName(bare, SPELLINGS.keys());
  const length = Math.min(nameKey(name).length, nameKey(bare).length + 1);
  const label = SPELLINGS.get(name)!;
  const isNearMiss = edits <= (length >= 8 ? 2 : length >= 4 ? 1 : 0) || isSwap(nameKey(bare), nameKey(name));
  // Short aliases lie close to too many ordinary words, as Lmat does to lat.
  const isUnrelated = UNRELATED.test(nameKey(bare)) || (name !== label && nameKey(name).length < 6);
  if (isNearMiss && !isUnrelated) return { label, isNearMiss };
  const within = labelWithin(bare);
  return { label: within ?? label, isNearMiss: within !== undefined };
}

function isSwap(a: string, b: string): boolean {
  return a.length >= 4 && a[0] === b[0] && [...a].sort().join() === [...b].sort().join();
}
