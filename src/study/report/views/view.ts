import type { Chart } from "../../../report/chart";

/** A finding as a chart and a sentence. The sheets and the pane show the same ones. */
export interface ResultView {
  chart: Chart;
  sentence: string;
}

/** A chart of more regulations than this cannot be read. */
export const MOST_CHARTED = 24;
