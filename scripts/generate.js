import { generate } from "./generate/index.js";
import { reportFailure } from "./run.js";

await generate().catch(reportFailure);
