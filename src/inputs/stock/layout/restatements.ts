import { InputError } from "../../../engine/errors";
import { looksLikeValue, textOf } from "./clues";
import type { View } from "./view";

/** Rows that a fit adds are passed over only beside the estimate that they restate. */
const RESTATEMENTS: { written: RegExp; of: string; advice: string }[] = [
  { written: /^L.?50$/i, of: "maturity intercept", advice: 'Write "maturity length" or "capture length"' },
  { written: /^annual.(mortality|survival)$/i, of: "Z", advice: 'Give "Z", which YPR.CONVERT can work out' },
  { written: /^N$/, of: "recruits", advice: 'Write "recruits", or "n" for a sample size' },
];

/** Labels in a block that pass for remarks, but were probably meant as inputs. */
export function unusedRemarks(view: View, labelLine: number, valueLine: number): InputError[] {
  const [labels, values] = [view.line(labelLine), view.line(valueLine)];
  const given = new Set<string | undefined>(
    view.headings(labelLine).map((heading) => (heading?.kind === "number" ? heading.label : undefined)),
  );
  return labels.flatMap((label, slot) => {
    const text = textOf(label).replace(/:$/, "");
    const remark = RESTATEMENTS.find(({ written, of }) => written.test(text) && !given.has(of));
    return remark && looksLikeValue(values[slot])
      ? [new InputError(`"${text}" is not an input. ${remark.advice}.`, view.position(labelLine, slot))]
      : [];
  });
}
