import { InputError, UndefinedResult } from "../../engine/errors";

/** A value, or the message that tells the user why there is none. */
export function attempt<T>(work: () => T): { value?: T; error?: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError || error instanceof UndefinedResult) return { error: error.message };
    throw error;
  }
}
