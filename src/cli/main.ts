import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json";
import { InputError, messageOf, UndefinedResult } from "../engine/errors";
import { DEFAULT_PORT } from "./defaults";
import { EXIT_CODES, tell, UsageError } from "./terminal";

// Each command is imported only when it is used, which keeps start-up short.

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+(e\d+)?$|^\d{1,3}(,\d{3})+$/i.test(text) ? Number(text.replace(/,/g, "")) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

const inPlace = () => new Option("--in-place", "replace the workbook itself").conflicts("output");

const program = new Command("ypr")
  .description("Choose fish length limits: run YPR studies and recalculate YPR workbooks without Excel.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see how to use it.")
  .exitOverride();

program
  .command("recalc")
  .description("recalculate a workbook's formulas, YPR's among them")
  .argument("<book>", "an .xlsx workbook")
  .option("-o, --output <file>", "write the recalculated workbook here")
  .addOption(inPlace())
  .option("--values", "put values in place of YPR formulas, for people without the add-in")
  .action(async (book, options) => (await import("./recalc")).recalc(book, options));

program
  .command("serve")
  .description("serve the playground and the add-in's files, to this computer only")
  .option(
    "--port <number>",
    `the port (default: ${DEFAULT_PORT} or the next one free; 0 for any)`,
    wholeNumber(0, 65_535),
  )
  .option("--open", "open the playground in a browser")
  .action(async (options) => (await import("./serve")).serve(options));

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.usage;
  const expected =
    error instanceof InputError || error instanceof UndefinedResult || error instanceof UsageError;
  tell(`error: ${expected || !(error instanceof Error) ? messageOf(error) : error.stack}`);
  return error instanceof UsageError ? EXIT_CODES.usage : EXIT_CODES.failed;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error) => {
  process.exitCode = reportFailure(error);
});
