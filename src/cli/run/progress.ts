import { setImmediate } from "node:timers/promises";
import { Cancelled } from "../../engine/errors";
import type { Study } from "../../study/read/read-study";
import type { Pool } from "../../study/run/pool";
import { type Progress, runStudy, type StudyResult } from "../../study/run/run-study";
import { timeLeft } from "../../study/run/time-left";

const STEPS = 1000;

async function startBar(): Promise<{ update(progress: Progress): void; stop(): void }> {
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "[{bar}] {percentage}%  {phase}{left}",
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(STEPS, 0, { phase: "Starting", left: "" });
  return {
    update({ phase, done, secondsLeft: seconds }) {
      const left = seconds === undefined ? "" : `, ${timeLeft(seconds)}`;
      bar.update(Math.floor(done * STEPS), { phase, left });
    },
    stop: () => bar.stop(),
  };
}

/** Runs a study, with a progress bar on a terminal. Ctrl-C cancels it. */
export async function runWithProgress(study: Study, pool: Pool): Promise<StudyResult> {
  const controller = new AbortController();
  const cancel = () => controller.abort();
  const bar = process.stderr.isTTY ? await startBar() : undefined;
  process.once("SIGINT", cancel);
  try {
    const result = await runStudy(study, {
      pool,
      signal: controller.signal,
      onProgress: bar?.update,
      estimates: false,
    });
    // Lets a Ctrl-C that came during the last stretch of work be heard.
    await setImmediate();
    if (controller.signal.aborted) throw new Cancelled();
    return result;
  } finally {
    process.off("SIGINT", cancel);
    bar?.stop();
  }
}
