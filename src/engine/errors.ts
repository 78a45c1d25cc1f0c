/** A cell's place in the range that was read, counted from 0. */
export interface Position {
  row: number;
  column: number;
}

/** Input that cannot be used. The message is for the user; a cell shows it as #VALUE!. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** Valid input whose result does not exist. The message gives the reason; a cell shows it as #N/A. */
export class UndefinedResult extends Error {
  override name = "UndefinedResult";
}

/** The user stopped the work. */
export class Cancelled extends Error {
  override name = "Cancelled";

  constructor() {
    super("Cancelled.");
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
