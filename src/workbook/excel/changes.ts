import { inExcelWhenIdle } from "./requests";

/** One edit raises several events, and a report raises hundreds. */
const QUIET_MILLISECONDS = 150;

const listeners = new Set<() => void>();
let registration: Promise<void> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let waiting = false;
let isPaneHidden = false;

/** Listeners read the workbook, which fails while the user types in the next cell, so this waits for them. */
async function notifyWhenIdle(): Promise<void> {
  if (waiting || isPaneHidden) return;
  waiting = true;
  await inExcelWhenIdle(async (context) => {
    context.workbook.worksheets.getCount();
    await context.sync();
  }).catch(() => undefined); // A listener's own read will meet the fault, and report it.
  waiting = false;
  for (const listener of [...listeners]) listener();
}

async function changed(): Promise<void> {
  clearTimeout(timer);
  timer = setTimeout(notifyWhenIdle, QUIET_MILLISECONDS);
}

async function register(context: Excel.RequestContext): Promise<void> {
  const { onChanged, onCalculated, onActivated, onAdded, onDeleted } = context.workbook.worksheets;
  // A formula's new result raises onCalculated, not onChanged.
  for (const event of [onChanged, onCalculated, onActivated, onAdded, onDeleted]) event.add(changed);
  await context.sync();
  // The shared runtime outlives the pane, which should not read a sheet after every edit while it is closed.
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => {
      isPaneHidden = visibilityMode === "Hidden";
      void changed();
    })
    .catch(() => undefined);
}

export function onChange(listener: () => void): () => void {
  const own = () => listener();
  listeners.add(own);
  // If Excel refuses, the next listener asks again.
  registration ??= inExcelWhenIdle(register).catch(() => (registration = undefined));
  return () => void listeners.delete(own);
}
