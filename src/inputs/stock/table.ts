import { InputError } from "../../engine/errors";
import { type Cell, describeCell, isBlankOrZero, isDateCell, isErrorCell } from "../cells";
import { nameKey } from "../names";
import { DATE_ADVICE } from "../numbers";
import { lengthUnitOf } from "../units";
import { type Heading, headingOf, isInput, isSpreadOfLabel, nearestLabel } from "./labels";
import {
  checkSystemCount,
  entriesOf,
  headerKind,
  isPassiveHeader,
  isUnitLine,
  type Layout,
  type Listing,
  sexOf,
  textOf,
  unknownLabel,
  unusedRemarks,
  type View,
} from "./layout";

/** The lines that hold values, and the one that holds units. */
function linesUnder(view: View, labelLine: number, headings: (Heading | undefined)[]) {
  const labels = view.line(labelLine);
  const firstInput = headings.findIndex(isInput);
  let lines: number[] = [];
  for (let line = labelLine + 1; line < view.lines; line++) {
    const cells = view.line(line);
    if (!cells.every(isBlankOrZero) && cells[firstInput] !== labels[firstInput]) lines.push(line);
  }
  const isFootnote = ([first, ...rest]: Cell[]) =>
    /^([*†]|(sources?|notes?)\b.*:)/i.test(textOf(first)) && rest.every(isBlankOrZero);
  while (lines.length > 0 && isFootnote(view.line(lines.at(-1)!))) lines.pop();
  // A block that runs across may head its rows value, female, unit, SE or note. A lake may be called SE too.
  const header = (line: number) => (firstInput > 0 ? textOf(view.line(line)[0]) : "");
  const isHeaded =
    (headings[0]?.kind === "sex" ||
      (headerKind(textOf(labels[0])) ?? textOf(labels[0])).match(/^(label)?$/)) &&
    lines.some((line) => sexOf(header(line)) || headerKind(header(line)) === "value");
  const unitLine = lines.find(
    (line, index) =>
      (isHeaded && headerKind(header(line)) === "unit") ||
      ((index < 3 || index === lines.length - 1) && isUnitLine(view.line(line), headings)),
  );
  lines = lines.filter((line) => line !== unitLine && !(isHeaded && isPassiveHeader(header(line))));
  if (lines.length === 0)
    throw new InputError("The stock has labels but no values under them. Select the values too.");
  return { lines, units: unitLine === undefined ? undefined : view.line(unitLine) };
}

/** Labels along a row, with a row of values for each system. One unnamed row, or a female and a male one, is a block. */
export function readTable(view: View, labelLine: number): Layout {
  const labels = view.line(labelLine);
  const headings = labels.map(headingOf);
  const firstInput = headings.findIndex(isInput);
  const problems: InputError[] = [];
  const { lines, units } = linesUnder(view, labelLine, headings);

  const slotWhere = (test: (slot: number) => boolean) => labels.findIndex((_, slot) => test(slot));
  const all = (slot: number, test: (cell: Cell) => unknown) =>
    lines.every((line) => test(view.line(line)[slot]));
  let sexSlot = slotWhere((slot) => headings[slot]?.kind === "sex");
  if (sexSlot < 0 && lines.length === 2) sexSlot = slotWhere((slot) => slot < firstInput && all(slot, sexOf));
  checkSystemCount(sexSlot < 0 ? lines.length : Math.ceil(lines.length / 2));
  let nameSlot = slotWhere((slot) => nameKey(textOf(labels[slot])) === "name");
  if (nameSlot < 0) nameSlot = slotWhere((slot) => headings[slot]?.kind === "name");
  if (nameSlot < 0 && lines.length > 1) {
    nameSlot = slotWhere(
      (slot) => slot < firstInput && slot !== sexSlot && !textOf(labels[slot]) && all(slot, textOf),
    );
  }

  const listings: Listing[] = [];
  const pairs = new Map<string, Listing>();
  for (const line of lines) {
    const cells = view.line(line);
    const name = textOf(cells[nameSlot]);
    const position = view.position(line, Math.max(0, nameSlot));
    const title = name || `Row ${line + 1}`;
    const fail = (message: string) => problems.push(new InputError(`${title}: ${message}`, position));
    if (isDateCell(cells[nameSlot])) fail(`its name is a date. ${DATE_ADVICE.replace("General", "Text")}`);
    if (isErrorCell(cells[nameSlot])) fail(`its name is ${describeCell(cells[nameSlot])}.`);
    const entries = entriesOf(view, line, headings, units);
    const sex = sexOf(cells[sexSlot]);
    if (
      !sex &&
      !isBlankOrZero(cells[sexSlot]) &&
      !/^(both|all|combined|pooled)$/.test(nameKey(textOf(cells[sexSlot])))
    ) {
      fail(`sex is ${describeCell(cells[sexSlot])}; write female, male, or leave it blank for both.`);
    }
    let listing = sex && pairs.get(name.toLowerCase());
    if (!listing) {
      listings.push((listing = { name, title, position, sexes: [] }));
      if (sex) pairs.set(name.toLowerCase(), listing);
    }
    const slot = sex === "male" ? 1 : 0;
    if (listing.sexes[slot]) fail(`it has two ${sex} rows.`);
    listing.sexes[slot] = entries;
  }
  const whole = listings.filter(({ sexes, title, position }) => {
    if (!sexes[0])
      problems.push(
        new InputError(`${title}: it has a male row but no female row with the same name.`, position),
      );
    return sexes[0];
  });
  checkSystemCount(whole.length);

  const isBlock = listings.length === 1 && nameSlot < 0;
  if (isBlock) problems.push(...unusedRemarks(view, labelLine, lines[0]));
  const ignored: Layout["ignored"] = [];
  labels.forEach((label, slot) => {
    if (isInput(headings[slot]) || slot === sexSlot || slot === nameSlot || all(slot, isBlankOrZero)) return;
    const [text, position] = [textOf(label), view.position(labelLine, slot)];
    const isRemark = headings[slot] || isSpreadOfLabel(text) || /^(status|label)$/.test(text);
    const isStray = isBlock && (slot > firstInput || !all(slot, (cell) => typeof cell === "string"));
    if (/unit/i.test(text) && !all(slot, (cell) => (lengthUnitOf(textOf(cell)) ?? "mm") === "mm"))
      problems.push(
        new InputError(`A column headed "${text}" is not read. Head it "length unit".`, position),
      );
    else if (isRemark || !(isStray || (text && nearestLabel(text).isNearMiss)))
      ignored.push({ text: text || "a column with no heading", position });
    else
      problems.push(
        text ? unknownLabel(text, position) : new InputError("A value has no label above it.", position),
      );
  });
  return {
    kind: isBlock ? "block" : "table",
    down: false,
    listings: isBlock ? whole.map((each) => ({ ...each, title: "" })) : whole,
    ignored,
    problems,
  };
}
