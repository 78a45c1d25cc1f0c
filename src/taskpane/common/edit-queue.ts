let last: Promise<unknown> = Promise.resolve();

/** Edits run one at a time, so that each is planned on the sheet that the one before it left. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = last.then(work);
  last = result.catch(() => undefined);
  return result;
}

/** A box writes its value when it loses the focus, so a button that reads the sheet must wait for this first. */
export async function editsFinished(): Promise<void> {
  await last;
}
