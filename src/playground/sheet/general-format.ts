import { CellValueType, InterceptorEffectEnum, isDefaultFormat, type Injector } from "@univerjs/core";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/sheets";
import { DEFAULT_FONT } from "./styles";

const DIGIT_PIXELS_PER_POINT = 0.75;
const MARGIN_PIXELS = 12;
/** After spills are filled in, and before number formats are applied. */
const PRIORITY = 12;

/** Rounds to what a column can show, unless that would leave fewer than three significant digits. */
function fitted(value: number, characters: number): number {
  const decimals = Math.max(
    0,
    Math.min(15, characters - String(Math.trunc(Math.abs(value))).length - (value < 0 ? 2 : 1)),
  );
  return Math.abs(value) * 10 ** decimals >= 100 ? Number(value.toFixed(decimals)) : value;
}

/** Shows an unformatted 0.693147180 as Excel does, with fewer decimals. Univer would show 6.9E-01. */
export function roundGeneralNumbersForDisplay(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, { worksheet, row, col, rawData }, next) => {
      if (cell?.t !== CellValueType.NUMBER || typeof cell.v !== "number" || Number.isInteger(cell.v))
        return next(cell);
      const { n: format, fs: size } = worksheet.getComposedCellStyleByCellData(row, col, rawData);
      if (!isDefaultFormat(format?.pattern)) return next(cell);
      const digit = (size ?? DEFAULT_FONT.fs) * DIGIT_PIXELS_PER_POINT;
      // A decimal point takes half a digit's room.
      const characters = Math.floor((worksheet.getColumnWidth(col) - MARGIN_PIXELS) / digit + 0.5);
      return next({ ...cell, v: fitted(cell.v, characters) });
    },
  });
}
