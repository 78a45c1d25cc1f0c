import { chooseOutput } from "../files";
import { UsageError } from "../terminal";
import type { RunFlags } from "./flags";
import { createThreadPool } from "./thread-pool";

function checkSources(book: string | undefined, { example, systems, regulations, sheet }: RunFlags): void {
  if (book !== undefined && example !== undefined)
    throw new UsageError("Give a workbook or --example, not both.");
  if (book === undefined && sheet !== undefined) throw new UsageError("--sheet needs a workbook.");
  if (book !== undefined || example !== undefined) return;
  if (systems === undefined)
    throw new UsageError(
      "Say what to run: a workbook, --example NAME, or --systems FILE with --regulations.",
    );
  if (!regulations)
    throw new UsageError('--systems needs regulations to compare, such as --regulations "none, 254, 305".');
}

export async function run(book: string | undefined, options: RunFlags): Promise<void> {
  checkSources(book, options);
  const output = chooseOutput(options, book, options.systems);
  // The threads start up while this one loads and reads the study.
  const pool = createThreadPool(options.workers);
  pool.warm();
  try {
    const { runAndReport } = await import("./run-and-report");
    await runAndReport(book, output, pool, options);
  } finally {
    pool.close();
  }
}
