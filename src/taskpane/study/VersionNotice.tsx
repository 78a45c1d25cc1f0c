import manifest from "../../../package.json";
import type { RunRecord } from "../../study/report/record";
import { Notice } from "../common";

/** Draws nothing for a run that this version made. */
export function VersionNotice({ record }: { record: RunRecord }) {
  if (record.version === manifest.version) return null;
  return (
    <Notice intent="warning">
      This run was made with YPR {record.version || "of an unknown version"} and you have {manifest.version},
      so a repeat may not give exactly the same numbers.
    </Notice>
  );
}
