let last: Promise<unknown> = Promise.resolve();

/** The forms whose edit failed, or awaits the user's consent. */
export const heldEdits = new Set<string>();

/** Edits run one at a time, so that each is planned on the sheet that the one before it left. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = last.then(work);
  last = result.catch(() => undefined);
  return result;
}

/**
 * A box writes its value when it loses the focus, so a button that reads the sheet must wait for this first.
 * Rejects if a box shows a value that is not on the sheet.
 */
export async function editsFinished(): Promise<void> {
  await last;
  if (heldEdits.size > 0)
    throw new Error("One of your changes is not on the sheet yet. Answer the message under its box first.");
}
