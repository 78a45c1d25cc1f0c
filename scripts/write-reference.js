import { format, resolveConfig } from "prettier";
import { loadDocuments } from "./build/help.js";
import { writeIfChanged } from "./files.js";
import { generate } from "./generate/index.js";
import { inRoot } from "./paths.js";
import { reportFailure } from "./run.js";

/** Rewrites the manual's generated pages from the declarations. */
async function writeReference() {
  await generate();
  const { manualPages } = await loadDocuments();
  for (const [path, text] of Object.entries(await manualPages())) {
    const filepath = inRoot(path);
    writeIfChanged(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
    console.log(`Wrote ${path}`);
  }
}

await writeReference().catch(reportFailure);
