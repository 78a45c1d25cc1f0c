import { listWords } from "../../engine/format";
import { Notice, SheetLink } from "../common";
import type { Freshness } from "./reports";

interface FreshnessNoticeProps {
  what: "report" | "result";
  sourceSheet: string;
  freshness: Freshness;
}

/** Warns that a report or a result may no longer answer its study. Draws nothing while it does. */
export function FreshnessNotice({ what, sourceSheet, freshness }: FreshnessNoticeProps) {
  const link = <SheetLink sheet={sourceSheet} />;
  switch (freshness.kind) {
    case "current":
      return null;
    case "changed":
      return (
        <Notice intent="warning" title={`This ${what} is out of date.`}>
          The {listWords(freshness.blocks)} on {link} differ from those that were run. Run the study again for
          an answer that fits them.
        </Notice>
      );
    case "broken":
      return (
        <Notice intent="warning" title={`This ${what} is out of date.`}>
          The inputs on {link} have changed since the run, and now have a problem to fix.
        </Notice>
      );
    case "sheet gone":
      return (
        <Notice>
          There is no longer a study on a sheet named &quot;{sourceSheet}&quot;, so YPR cannot tell whether
          the inputs of this {what} have changed.
        </Notice>
      );
    case "record unreadable":
      return (
        <Notice>
          This {what}&apos;s Record sheet has been edited or comes from a newer YPR, so YPR cannot tell
          whether {link} has changed since the run.
        </Notice>
      );
  }
}
