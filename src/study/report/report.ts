import type { Sheet } from "../../report/sheet";
import type { StudyResult } from "../run/run-study";
import { decisionSheet } from "./decision-sheet";
import { metricsSheet } from "./metrics-sheet";
import { networkSheet } from "./network-sheet";
import { ordinationSheet } from "./ordination-sheet";
import { recordSheet } from "./record";
import { sensitivitySheet } from "./sensitivity-sheet";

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
