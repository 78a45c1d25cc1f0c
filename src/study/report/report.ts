import type { Sheet } from "../../report/sheet";
import type { StudyResult } from "../run/run-study";
import { decisionSheet } from "./decision-sheet";
import { metricsSheet } from "./metrics-sheet";
import { recordSheet } from "./record";
import { networkSheet, ordinationSheet, sensitivitySheet } from "./sensitivity-sheets";

/** A finished run as new sheets. `sourceSheet` names the study's own sheet, for the record. */
export function buildReport(result: StudyResult, sourceSheet: string): Sheet[] {
  const { study, sensitivity } = result;
  return [
    decisionSheet(result),
    metricsSheet(result),
    sensitivity && sensitivitySheet(result, sensitivity),
    sensitivity?.ordination && ordinationSheet(study, sensitivity.ordination),
    study.influenceDiagram && sensitivity?.network && networkSheet(result, sensitivity.network),
    recordSheet(result, sourceSheet),
  ].filter((sheet): sheet is Sheet => Boolean(sheet));
}
