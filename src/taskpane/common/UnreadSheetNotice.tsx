import { Button } from "@fluentui/react-components";
import { Notice } from "./Notice";
import { useActiveGrid } from "./workbook";

/** Draws nothing unless the active sheet could not be read. */
export function UnreadSheetNotice({ intent }: { intent: "warning" | "error" }) {
  const { error, refresh } = useActiveGrid();
  return (
    <Notice
      intent={intent}
      title="The sheet could not be read."
      actions={<Button onClick={refresh}>Try again</Button>}
    >
      {error}
    </Notice>
  );
}
