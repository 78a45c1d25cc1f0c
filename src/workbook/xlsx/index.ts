export type { Book, BookCell, BookSheet, CellStyle, DefinedName, ParsedBook } from "./model";
export { DEFAULT_COLUMN_WIDTH, forEachCell, toBookSheet, toGrid } from "./model";
export { readXlsx } from "./read";
export { isDateFormat } from "./read-styles";
export { withValuesOnly } from "./values-copy";
export { writeSheets, writeXlsx } from "./write";
export { XlsxFile } from "./xlsx-file";
