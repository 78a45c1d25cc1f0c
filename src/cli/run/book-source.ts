import { InputError, type Position } from "../../engine/errors";
import { listWords } from "../../engine/format";
import { findBlocks, isStudy } from "../../study/read/blocks";
import { readRecord } from "../../study/report/record";
import { type BookSheet, forEachCell, toGrid } from "../../workbook/xlsx/model";
import { XlsxFile } from "../../workbook/xlsx/xlsx-file";
import { concerning, readInput } from "../files";
import { describePlace, recalculationWarnings } from "../recalculation/warnings";
import { UsageError } from "../terminal";
import type { StudySource } from "./study-source";

/** Spares a sheet of 100,000 fish from being searched for blocks. */
function mentionsRegulations({ rows }: BookSheet): boolean {
  return rows.some((cells) =>
    cells.some((cell) => typeof cell?.value === "string" && /regulations/i.test(cell.value)),
  );
}

/** The one study in a workbook. The Records of earlier runs are studies too, but count only if there is no other. */
function findStudySheet({ reader }: XlsxFile): BookSheet {
  const studies = reader
    .worksheets()
    .map((entry) => reader.contents(entry).sheet)
    .filter((sheet) => mentionsRegulations(sheet) && isStudy(toGrid(sheet).cells));
  const originals = studies.filter((sheet) => !readRecord(toGrid(sheet).cells));
  const found = originals.length > 0 ? originals : studies;
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new UsageError(
      `The workbook has studies on ${listWords(found.map(({ name }) => `"${name}"`))}. Choose one with --sheet.`,
    );
  }
  throw new InputError(
    'No sheet holds a study, which has blocks titled Systems and Regulations. "ypr example crappie" writes one to copy; for a plain table of lakes, use --systems.',
  );
}

/** Whether any formula could bear on the study: one in or beside a block, or one whose result is unknown. */
function hasCalculatedInputs(sheet: BookSheet): boolean {
  const areas = Object.values(findBlocks(toGrid(sheet).cells)).map(({ area }) => area);
  // A formula that now gives "" may be what ends a block.
  const touchesBlock = (row: number, column: number) =>
    areas.some(
      (area) =>
        row >= area.row &&
        row <= area.row + area.rows &&
        column >= area.column &&
        column <= area.column + area.columns,
    );
  let found = false;
  forEachCell(sheet, ({ formula, spilled, value }, row, column) => {
    if (formula || spilled) found ||= value === null || value === "" || touchesBlock(row, column);
  });
  return found;
}

function hasFormulas({ rows }: BookSheet): boolean {
  return rows.some((cells) => cells.some((cell) => cell?.formula));
}

/**
 * A workbook's study. Saved results may be missing or stale, so the workbook is recalculated if the study reads any,
 * or if its live formulas are about to be saved beside a fresh report.
 */
export async function bookSource(
  path: string,
  sheetName: string | undefined,
  willSave: boolean,
): Promise<StudySource> {
  const input = readInput(path);
  return concerning(path, async () => {
    const file = new XlsxFile(input.bytes);
    const sheet =
      sheetName === undefined
        ? findStudySheet(file)
        : file.reader.contents(file.reader.entry(sheetName)).sheet;
    const warnings: string[] = [];
    if (hasFormulas(sheet) && (willSave || hasCalculatedInputs(sheet))) {
      const { recalculate } = await import("../recalculation/recalculate");
      warnings.push(...recalculationWarnings(await recalculate(file)));
    }
    const { cells, formulas } = await file.readSheet(sheet.name);
    // As a blank, a formula with no result would silently give its parameter the default.
    formulas.forEach((texts, row) =>
      texts.forEach((text, column) => text && (cells[row][column] ??= { error: "#NAME?" })),
    );
    const describe = (at: Position) => describePlace({ sheet: sheet.name, ...at });
    return { name: sheet.name, cells, describe, warnings, book: { input, file } };
  });
}
