import type { Network } from "../../engine/network/network";
import { writeNetwork } from "../../report/network-tables";
import type { Sheet } from "../../report/sheet";
import type { StudyResult } from "../run/run-study";
import { startReportSheet } from "./run-code";

/** The run as tables that YPR.DECIDE and the pane's diagram read. */
export function networkSheet({ study, decision }: StudyResult, network: Network): Sheet {
  const sheet = startReportSheet(
    study,
    "Network",
    Array<number>(7).fill(20),
    `The run as conditional probability tables, under the scheme "${decision.rankings[0].name}", with its most influential inputs cut into classes. Open the diagram in the YPR pane, or give the tables to YPR.DECIDE.`,
    "Influence diagram",
  );
  sheet.gap();
  writeNetwork(sheet, network);
  return sheet.build();
}
