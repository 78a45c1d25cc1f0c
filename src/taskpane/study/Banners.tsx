import { Button, makeStyles, ProgressBar } from "@fluentui/react-components";
import { useContext } from "react";
import { Notice, useNavigate, useWorkbook } from "../common";
import { NavigationContext } from "../common/navigation";
import { useActiveStudy } from "./ActiveSheet";
import { FreshnessNotice } from "./FreshnessNotice";
import { useRunner, useRunnerState } from "./useRunner";

const useStyles = makeStyles({
  banners: { display: "grid", gap: "8px", padding: "12px 12px 0", ":empty": { display: "none" } },
});

/** A run that is going on, or has ended, while the user is in another view. */
function RunBanner() {
  const [runner, workbook, navigate] = [useRunner(), useWorkbook(), useNavigate()];
  const busy = useRunnerState("busy");
  const progress = useRunnerState("progress");
  const hasNews = useRunnerState("hasNews");
  if (!busy && !hasNews) return null;

  const { stopped, finished } = runner.state;
  const show = async () => {
    const sheet = busy?.sheet ?? stopped?.sheet ?? finished!.sheets[0] ?? finished!.sourceSheet;
    // The study view shows the run whichever sheet is active.
    await workbook.select(sheet).catch(() => undefined);
    navigate("study");
  };
  const actions = (
    <Button size="small" onClick={show}>
      {busy || stopped ? "Show the run" : "Show the result"}
    </Button>
  );
  if (busy)
    return (
      <Notice actions={actions}>
        Running {busy.sheet}…
        <ProgressBar aria-label="Run progress" value={progress?.done} />
      </Notice>
    );
  if (stopped)
    return (
      <Notice intent="error" title={`The run of ${stopped.sheet} stopped.`} actions={actions}>
        {stopped.message}
      </Notice>
    );
  return (
    <Notice intent={finished!.writeError ? "warning" : "success"} actions={actions}>
      The run of {finished!.sourceSheet} has finished
      {finished!.writeError && ", but its report is not written"}.
    </Notice>
  );
}

/** What the user should know whichever view is open. */
export function Banners() {
  const { view } = useContext(NavigationContext);
  const { report } = useActiveStudy();
  return (
    <div className={useStyles().banners}>
      {view !== "study" && <RunBanner />}
      {report && (
        <FreshnessNotice what="report" sourceSheet={report.sourceSheet} freshness={report.freshness} />
      )}
    </div>
  );
}
