import { InputError } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import {
  type Candidate,
  harvestSlot,
  minimumLength,
  NO_LIMIT,
  protectedSlot,
  type Regulation,
} from "../engine/regulation/regulation";
import { type LengthUnit, MILLIMETRES_PER } from "../engine/units";
import { type Cell, describeCell, isBlank, isDateCell, tidy } from "./cells";
import { DATE_ADVICE, parseNumber, plainMinus } from "./numbers";
import { millimetresIn, splitUnit } from "./units";

/** How to read a length that has no unit of its own. */
export interface LengthContext {
  unit: LengthUnit;
  /** Set when the stock's Linf is marked in another unit: a bare number up to this might be meant in that one. */
  doubtfulUpTo?: number;
}

export const FORMS =
  'Write 254, "10 in", "none", "max 762", "harvest 305-762", "protect 305-381" or "bands 200:1; 305:0; 381:0.6".';

class RegulationText {
  constructor(
    private readonly cell: Cell,
    private readonly context: LengthContext,
  ) {}

  fail(reason: string): InputError {
    return new InputError(`The regulation is ${describeCell(this.cell)}. ${reason}`);
  }

  millimetres(value: number, unit?: string): number {
    const factor = unit === undefined ? MILLIMETRES_PER[this.context.unit] : millimetresIn(unit);
    if (factor === undefined) throw this.fail(`"${unit}" is not a unit of length.`);
    if (value < 0) throw this.fail("A length cannot be negative.");
    if (value > LIMITS.length) throw this.fail(`No fish is that long. ${DATE_ADVICE}`);
    if (unit === undefined && value > 0 && value <= (this.context.doubtfulUpTo ?? 0)) {
      throw this.fail(
        `Linf is marked in another unit than the stock's ${this.context.unit}, so write the unit after ${value}, or add a "length unit" row.`,
      );
    }
    return value * factor;
  }

  /** A unit written last, as in `12-15 in`, holds for all the lengths. */
  lengths(texts: string[], sharedUnit?: string): number[] {
    const parts = texts.map((text) => splitUnit(text.trim()));
    const written = parts.at(-1)!.unit ?? sharedUnit;
    if (!written && parts.some((part) => part.unit))
      throw this.fail("Write the unit after the last length, or after each.");
    const lengths = parts.map(({ value, unit }) => {
      const number = value.includes("%") ? undefined : parseNumber(value, "The regulation");
      if (number === undefined) throw this.fail(FORMS);
      return this.millimetres(number, unit ?? written);
    });
    if (lengths.some((length, index) => length <= lengths[index - 1]))
      throw this.fail("Its lengths must go from shorter to longer.");
    return lengths;
  }

  slot(text: string): [number, number] {
    const ends = text.split(/-| to /);
    if (ends.length !== 2) throw this.fail(FORMS);
    const [from, to] = this.lengths(ends);
    return [from, to];
  }

  bands(text: string): Regulation {
    const { value, unit } = splitUnit(text);
    const entries = value
      .split(/;|, /)
      .filter((entry) => entry.trim())
      .map((entry) => entry.split(":"));
    if (entries.length === 0 || entries.some((entry) => entry.length !== 2)) throw this.fail(FORMS);
    const lengths = this.lengths(
      entries.map(([length]) => length),
      unit,
    );
    const bands = entries.map(([, written], index) => {
      const share = parseNumber(written, "A band's share");
      if (share === undefined || share < 0 || share > 1)
        throw this.fail("Each band's share of the fishing rate must be from 0 to 1.");
      return { from: lengths[index], share };
    });
    return { bands };
  }

  parse(written: string): Candidate {
    if (written.length > LIMITS.expressionLength)
      throw this.fail(`It is longer than ${LIMITS.expressionLength} characters.`);
    const text = plainMinus(tidy(written))
      .toLowerCase()
      .replace(/(\d)-(?=(in|inch|mm|cm)\b)/g, "$1 ");
    if (/^(none|no (length |size )?(limit|minimum))$/.test(text)) return NO_LIMIT;
    if (/^(closed|no harvest|catch and release)$/.test(text)) return { bands: [{ from: 0, share: 0 }] };
    if (/^current( rule| regulation)?$/.test(text)) return "current";
    const after =
      /^(\d.*?) (minimum|min|mll|maximum|max|harvest|protected|slot)(?: (?:slot|length|size|limit))*$/.exec(
        text,
      );
    const [, word = "", rest] = after
      ? ["", after[2], after[1]]
      : /^([a-z]+|>=?|≥|<=?|≤)?(?: (?:slot|length|size|limit))*[ :.]?\s*(.*)$/.exec(text)!;
    if (/^(harvest|keep)$/.test(word)) return harvestSlot(...this.slot(rest));
    if (/^(protect|protected|protective)$/.test(word)) return this.protect(rest);
    if (/^bands?$/.test(word)) return this.bands(rest);
    if (/^(max|maximum|<=?|≤)$/.test(word)) return harvestSlot(0, this.lengths(["0", rest])[1]);
    if (/^(slot|)$/.test(word) && /^\d.*(-| to ) ?\d/.test(rest) && !/e-\d/.test(rest)) {
      throw this.fail(
        `That could mean two things: write "harvest ${rest}" to keep fish inside the slot, or "protect ${rest}" to release them.`,
      );
    }
    if (/^(min|minimum|mll|>=?|≥|)$/.test(word)) return minimumLength(this.lengths([rest])[0]);
    throw this.fail(FORMS);
  }

  /** `protect 305-381`, or `protect 305-381, 200 minimum` as reports write it. */
  private protect(text: string): Regulation {
    const [, slot, minimum] = /^(.*?)(?:, (.*) minimum)?$/.exec(text)!;
    const [from, to] = this.slot(slot);
    if (from === 0) return minimumLength(to);
    if (!minimum) return protectedSlot(from, to);
    const [shortest] = this.lengths([minimum], splitUnit(slot).unit);
    if (shortest >= from) throw this.fail("The minimum must lie below the slot.");
    return { bands: [{ from: shortest, share: 1 }, ...protectedSlot(from, to).bands.slice(1)] };
  }
}

/** A cell as a regulation, or undefined if it is blank. */
export function readRegulation(cell: Cell | undefined, context: LengthContext): Candidate | undefined {
  if (cell === undefined || isBlank(cell)) return undefined;
  const reader = new RegulationText(cell, context);
  if (typeof cell === "number") return minimumLength(reader.millimetres(cell));
  if (typeof cell === "string") return reader.parse(cell);
  throw reader.fail(
    isDateCell(cell) ? `${DATE_ADVICE} For a slot, write "harvest 10-12" or "protect 10-12".` : FORMS,
  );
}
