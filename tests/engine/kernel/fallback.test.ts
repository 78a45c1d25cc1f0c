import { afterEach, expect, test, vi } from "vitest";
import { runBatch } from "../../../src/engine/region/run-batch";
import { simulate } from "../../../src/engine/region/simulate";
import { finish } from "../../../src/engine/steps";
import { batchOf, CRAPPIE, experimentOf } from "./support";

afterEach(() => vi.unstubAllGlobals());

test("a host that refuses to compile WebAssembly is asked once, and gets the reference's results", () => {
  const Module = vi.fn(function () {
    throw new Error("Refused by the content security policy");
  });
  vi.stubGlobal("WebAssembly", { Module });
  const experiment = experimentOf(CRAPPIE, [254]);
  const batch = batchOf(experiment);
  for (let run = 0; run < 2; run++)
    expect(finish(runBatch(experiment, batch))).toEqual(finish(simulate(experiment, batch)));
  expect(Module).toHaveBeenCalledOnce();
});
