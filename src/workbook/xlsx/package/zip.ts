import { unzipSync, ZipPassThrough, zipSync } from "fflate";
import { InputError } from "../../../engine/errors";
import { LIMITS } from "../../../engine/limits";

const ZIP_SIGNATURE = [0x50, 0x4b];
/** The container of both .xls files and password-protected .xlsx files. */
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;

export const SAVE_AS_XLSX = "Open it in your spreadsheet program and save it as an Excel Workbook (.xlsx).";

export function damaged(detail: string): InputError {
  return new InputError(
    `The workbook is damaged: ${detail}. Try another copy, or let Excel repair it and save it again.`,
  );
}

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** Whether the bytes are a workbook of any kind, readable or not, as opposed to text. */
export function looksLikeWorkbook(bytes: Uint8Array): boolean {
  return (startsWith(bytes, ZIP_SIGNATURE) && bytes[2] < 8) || startsWith(bytes, COMPOUND_FILE_SIGNATURE);
}

function checkIsZip(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new InputError("The file is empty.");
  if (startsWith(bytes, COMPOUND_FILE_SIGNATURE)) {
    const encrypted = new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");
    throw new InputError(
      encrypted
        ? "The workbook is encrypted with a password. Remove it in Excel (File > Info > Protect Workbook) and save a copy."
        : `The file is in the old .xls format. ${SAVE_AS_XLSX}`,
    );
  }
  if (!startsWith(bytes, ZIP_SIGNATURE))
    throw new InputError(`The file is not an .xlsx workbook. ${SAVE_AS_XLSX}`);
}

/** The checksums in the zip's directory, in order. fflate neither checks nor reports them. */
function recordedChecksums(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const long = (at: number) => view.getUint32(at, true);
  const short = (at: number) => view.getUint16(at, true);
  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  let at = end >= 20 && long(end - 20) === ZIP64_LOCATOR ? long(long(end - 12) + 48) : long(end + 16);
  const checksums: number[] = [];
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & 1) throw new InputError("The workbook is encrypted. Save a copy without a password.");
    checksums.push(long(at + 16));
  }
  return checksums;
}

function checksum(data: Uint8Array): number {
  const entry = new ZipPassThrough("");
  entry.ondata = () => {};
  entry.push(data, true);
  return entry.crc >>> 0;
}

function unzipChecked(bytes: Uint8Array): Map<string, Uint8Array> {
  const checksums = recordedChecksums(bytes);
  const names: string[] = [];
  let total = 0;
  unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      names.push(name);
      total += Math.max(size, originalSize);
      return false;
    },
  });
  if (total > LIMITS.unzippedBytes) {
    const megabytes = (size: number) => Math.ceil(size / 2 ** 20);
    throw new InputError(
      `The workbook unzips to ${megabytes(total)} MB, which is over the limit of ${megabytes(LIMITS.unzippedBytes)} MB. ` +
        "Copy the sheets that you need into a smaller workbook.",
    );
  }
  if (names.length !== checksums.length) throw damaged("its list of contents is incomplete");
  const files = unzipSync(bytes);
  names.forEach((name, index) => {
    if (checksum(files[name]) !== checksums[index]) throw damaged(`${name} fails its checksum`);
  });
  return new Map(names.filter((name) => !name.endsWith("/")).map((name) => [name, files[name]]));
}

/** The files in a workbook's zip, or a refusal that says what is wrong with it. */
export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  checkIsZip(bytes);
  try {
    return unzipChecked(bytes);
  } catch (error) {
    throw error instanceof InputError ? error : damaged("it is cut short or cannot be unzipped");
  }
}

/** The date is fixed so that the same content gives the same bytes. */
export function zip(files: Map<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: 4, mtime: new Date(2000, 0, 1) });
}
