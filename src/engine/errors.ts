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

/** Does some work, and rewords its refusal, if it has one. */
export function reworded<T>(work: () => T, reword: (message: string) => string, position?: Position): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(reword(error.message), position ?? error.position)
      : error;
  }
}

/** Does some work, and points its refusal, if it has one, at a cell. */
export function atCell<T>(position: Position, work: () => T): T {
  return reworded(work, (message) => message, position);
}

/** The work's result, or undefined if it refuses its input. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
