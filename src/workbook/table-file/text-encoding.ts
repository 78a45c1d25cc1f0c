import { InputError } from "../../engine/errors";

const SAVE_AS_UTF8 = 'Save the table as "CSV UTF-8" or as an .xlsx workbook.';

/** UTF-16 shows by its byte-order mark, or by the zero byte in each digit and plain letter. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return "utf-16le";
  return zeros(0) > sample.length / 4 ? "utf-16be" : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A text file's characters, with "\n" between lines, and a note if its encoding had to be assumed. */
export function decodeText(bytes: Uint8Array): { text: string; notes: string[] } {
  const order = utf16Order(bytes);
  const notes: string[] = [];
  let text = decodeStrictly(bytes, order ?? "utf-8");
  if (text === undefined && (order || (bytes[0] === 0xef && bytes[1] === 0xbb))) {
    throw new InputError(`The file's text is damaged or cut short. ${SAVE_AS_UTF8}`);
  }
  if (text === undefined) {
    // Without `stream`, some versions of Node decode this as Latin-1, and lose its dashes and quotes.
    text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    const sample = /[^\s,;"]{0,20}[^\0-\x7f][^\s,;"]{0,20}/.exec(text)?.[0];
    notes.push(
      `The file is not Unicode, so it was read as Western European (Windows-1252). If "${sample}" looks wrong, save it as "CSV UTF-8".`,
    );
  }
  // Old programs end a file with Ctrl-Z or with zeros.
  let end = text.length;
  while (end > 0 && ["\x1a", "\0"].includes(text[end - 1])) end--;
  text = text.slice(0, end);
  if (text.includes("\0"))
    throw new InputError(`The file is not a table in a format that YPR reads. ${SAVE_AS_UTF8}`);
  return { text: text.replace(/^\ufeff+/, "").replace(/\r{0,2}\n|\r/g, "\n"), notes };
}
