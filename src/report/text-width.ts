const NARROW = /[ iljtfr.,:;'!|()I-]/;
const WIDE = /[mwMW%@]/;

/** About how wide text is in a spreadsheet's column units, the width of a digit. It errs on the wide side. */
export function textWidth(text: string, bold: boolean): number {
  let width = 0;
  for (const character of text) width += NARROW.test(character) ? 0.65 : WIDE.test(character) ? 1.7 : 1.1;
  return bold ? 1.1 * width : width;
}

/** Excel does not fit the height of a merged row, nor of any row in a file, so wrapped lines are counted here. */
export function wrappedLines(text: string, columnWidth: number, bold = false): number {
  const space = textWidth(" ", bold);
  let lines = 1;
  let used = -space;
  for (const word of text.split(" ")) {
    const width = textWidth(word, bold);
    if (used > 0 && used + space + width > columnWidth) {
      lines++;
      used = -space;
    }
    used += space + width;
  }
  return lines;
}
