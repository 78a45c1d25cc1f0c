import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/core";
import type { CellStyle } from "../../workbook/xlsx/model";

/** Arial at this size takes about the room of Excel's default font, and every system has it or its twin. */
export const DEFAULT_FONT = { ff: "Arial", fs: 10 };

/** Padding that puts one line at the top of a cell level with one at the bottom of the next. */
const LEVEL_WITH_NEIGHBOURS = { t: 3, r: 2, b: 0, l: 2 };

const ALIGNMENTS = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
};

export function toUniverStyle(style: CellStyle): IStyleData {
  return {
    ...(style.bold && { bl: BooleanNumber.TRUE }),
    ...(style.italic && { it: BooleanNumber.TRUE }),
    ...(style.size && { fs: style.size }),
    ...(style.colour && { cl: { rgb: style.colour } }),
    ...(style.fill && { bg: { rgb: style.fill } }),
    ...(style.wrap && { tb: WrapStrategy.WRAP }),
    ...(style.wrap && !style.underline && { vt: VerticalAlign.TOP, pd: LEVEL_WITH_NEIGHBOURS }),
    ...(style.underline && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: "#7F7F7F" } } } }),
    ...(style.align && { ht: ALIGNMENTS[style.align] }),
    ...(style.format && { n: { pattern: style.format } }),
  };
}

function toHex(colour: Nullable<IColorStyle>): string | undefined {
  return colour?.rgb ? new ColorKit(colour.rgb).toHexString().toUpperCase() : undefined;
}

export function fromUniverStyle(style: IStyleData): CellStyle | undefined {
  const all: Record<keyof CellStyle, unknown> = {
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    size: style.fs !== DEFAULT_FONT.fs && style.fs,
    colour: toHex(style.cl),
    fill: toHex(style.bg),
    wrap: style.tb === WrapStrategy.WRAP,
    underline: Boolean(style.bd?.b),
    align: Object.entries(ALIGNMENTS).find(([, code]) => code === style.ht)?.[0],
    format: style.n?.pattern,
  };
  const given = Object.entries(all).filter(([, value]) => value);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** Whether a style has parts that a CellStyle cannot hold. */
export function isRicherThanFile({ ff = DEFAULT_FONT.ff, ul, st, tr, bd }: IStyleData): boolean {
  return Boolean(
    (ff && ff !== DEFAULT_FONT.ff) || ul?.s || st?.s || tr?.a || tr?.v || bd?.t || bd?.l || bd?.r,
  );
}
