export const EXCEL_SHEET = { rows: 1_048_576, columns: 16_384 };

export const TALLEST_ROW_POINTS = 409;

/** Excel's measures at 100% zoom. */
export const PIXELS = { perPoint: 4 / 3, perCharacter: 7, columnPadding: 5, row: 20 };

export function columnPixels(characters: number): number {
  return characters * PIXELS.perCharacter + PIXELS.columnPadding;
}

/** Excel's width, in characters, for a column that has none of its own. */
export const DEFAULT_COLUMN_WIDTH = 8.43;
