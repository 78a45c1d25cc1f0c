import { Cancelled, messageOf, UndefinedResult } from "../engine/errors";
import { gridResult, type Invocation, type Result } from "../functions/tables/results";
import { DECLARATIONS } from "../generated/families";

interface Declaration {
  id: string;
  parameters: number;
  spills: boolean;
  cancelable: boolean;
  family(): Promise<Record<string, unknown>>;
}

type WorksheetFunction = (...args: unknown[]) => Result | Promise<Result>;

/** Excel keeps the message of these two errors only, and drops that of any other exception. */
function toExcelError(error: unknown): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(
    error instanceof UndefinedResult ? notAvailable : invalidValue,
    messageOf(error),
  );
}

/** A result in the shape that the metadata promised Excel. */
function toExcelResult(result: Result, spills: boolean): unknown {
  const rows = Array.isArray(result) ? result : [[result]];
  const checked = gridResult(rows);
  if (!spills) return checked;
  return (Array.isArray(checked) ? checked : [[checked]]).map((row) =>
    row.map((cell) => (cell instanceof Error ? toExcelError(cell) : cell)),
  );
}

/** Each family of functions is fetched on first use. After a failure, the next call fetches it again. */
async function load({ id, family }: Declaration): Promise<WorksheetFunction> {
  try {
    return (await family())[id] as WorksheetFunction;
  } catch {
    throw new Error(
      `YPR could not load ${id}. Check your connection and enter the formula again, or reopen the workbook.`,
    );
  }
}

const SLICE_MILLISECONDS = 200;
let backlog = Promise.resolve();
let sliceStart = 0;

/**
 * Excel restarts an add-in that is unresponsive for 5 s. Office.js paces the calls that it makes, but those that
 * waited for their code would all resume at once, so they take turns.
 */
function takeTurn(): Promise<void> {
  return (backlog = backlog.then(async () => {
    if (performance.now() - sliceStart < SLICE_MILLISECONDS) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = performance.now();
  }));
}

function wrap(declaration: Declaration) {
  const { parameters, spills, cancelable } = declaration;
  let loaded: WorksheetFunction | undefined;
  return async (...received: unknown[]) => {
    // The invocation comes last, even if Excel's cached metadata lacks a newer optional argument.
    const invocation = received.pop() as Invocation;
    const args = Array.from({ length: parameters }, (_, index) => received[index] ?? null);
    let cancelled = false;
    if (cancelable) {
      invocation.onCanceled = () => (cancelled = true);
      args.push(invocation);
    }
    try {
      if (!loaded) {
        loaded = await load(declaration);
        await takeTurn();
      }
      if (cancelled) throw new Cancelled();
      return toExcelResult(await loaded(...args), spills);
    } catch (error) {
      throw toExcelError(error);
    }
  };
}

export function registerFunctions(): void {
  for (const declaration of DECLARATIONS) {
    CustomFunctions.associate(declaration.id, wrap(declaration));
  }
}
