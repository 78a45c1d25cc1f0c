import { type Cell, isBlankOrZero, tidy } from "../../cells";
import { nameKey } from "../../names";
import { isUnit, splitUnit } from "../../units";
import { type Heading, numberLabelOf, takesNumber } from "./headings";

/* What a cell, or a line of them, appears to hold. */

export function sexOf(cell: Cell | undefined): "female" | "male" | undefined {
  if (typeof cell !== "string") return undefined;
  const key = nameKey(
    cell
      .replace(/ \(n ?=.*\)$/i, "")
      .replace("♀", "f")
      .replace("♂", "m"),
  );
  return /^(f|females?(values?)?)$/.test(key)
    ? "female"
    : /^(m|males?(values?)?)$/.test(key)
      ? "male"
      : undefined;
}

const HEADERS = {
  label: /^(parameters?|labels?|inputs?|quantity|symbols?|variables?)$/,
  value: /^(values?|estimates?)$/,
  unit: /^(units?(ofmeasure(ment)?)?|uom)$/,
  /** Notes, and the spread of an estimate. Whole words only, or Lower Lake and Cisco would be among them. */
  aside:
    /^(notes?|comments?|remarks?|sources?|ref(erence)?s?|citations?|descriptions?|meaning|help|years?|date|n|samplesize|se|sd|cv|st(andar)?d(err(or)?|dev(iation)?)|default|min(imum)?|max(imum)?|range|(lower|upper|low|high|ci|[lu]c[li]|95)(lower|upper|low|high|c[il]|9[05]|limit|bound|end|estimate|value|confidence|interval)*)$/,
};

/** What the header of a line says that it holds. */
export function headerKind(text: string): keyof typeof HEADERS | undefined {
  const key = nameKey(text);
  return (Object.keys(HEADERS) as (keyof typeof HEADERS)[]).find((kind) => HEADERS[kind].test(key));
}

export function isPassiveHeader(text: string): boolean {
  const kind = headerKind(text);
  return kind === "unit" || kind === "aside";
}

/** A number, with or without a unit, or a distribution. */
export function looksLikeValue(cell: Cell): boolean {
  if (isBlankOrZero(cell)) return false;
  if (typeof cell !== "string") return true;
  const { value } = splitUnit(tidy(cell));
  return (
    /^([+\-−–]? ?[\d.,][\d., ]*(e[+-]?\d+)? ?%?|(shared )?\w+\(.*\d.*\))$/i.test(value) &&
    !/^log10\(\D*\)$/.test(value)
  );
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? tidy(cell) : typeof cell === "number" && cell !== 0 ? String(cell) : "";
}

/** Beside "conditional natural mortality", `cm` is its symbol and no unit. */
export function namesLabel(text: string, heading: Heading | undefined): boolean {
  return heading?.kind === "number" && numberLabelOf(text) === heading.label;
}

/** True for a line that gives units, such as mm and per year, perhaps among notes. */
export function isUnitLine(cells: Cell[], headings: (Heading | undefined)[]): boolean {
  let lead = 0;
  headings.forEach((heading, slot) => {
    const cell = cells[slot];
    if (!takesNumber(heading) || isBlankOrZero(cell)) return;
    if (looksLikeValue(cell)) lead--;
    else if (typeof cell === "string" && isUnit(cell) && !namesLabel(cell, heading)) lead++;
  });
  return lead > 0;
}
