import { generateFunctions } from "./functions.js";
import { generateKernel } from "./kernel.js";

/** Each step writes into src/generated, which the build, the type check and the tests all read. */
const STEPS = [generateKernel, generateFunctions];

export async function generate() {
  for (const step of STEPS) await step();
}
