import type { Ordination } from "../../engine/sensitivity/ordination";
import { displayName } from "../../engine/stock/system";
import type { Sheet } from "../../report/sheet";
import type { Study } from "../read/read-study";
import { startReportSheet } from "./run-code";
import { axisTitle, ordinationViews } from "./views/ordination";
import { MOST_CHARTED } from "./views/view";

export function ordinationSheet(study: Study, ordination: Ordination): Sheet {
  const { parameters, points, scores, explained, correlations } = ordination;
  const axes = explained.map((_, axis) => axisTitle(ordination, axis));
  const made =
    parameters.length > 0
      ? " The lakes combine chosen values of a few inputs, with the others at their means."
      : "";
  const sheet = startReportSheet(
    study,
    "Ordination",
    [24, 20, ...Array<number>(Math.max(4, parameters.length + axes.length)).fill(13)],
    `Principal coordinates of the distances between lakes' standardised metrics.${made}`,
  );
  for (const { chart, sentence } of ordinationViews(study, ordination)) {
    sheet.gap();
    sheet.paragraph(sentence);
    if (chart.series.length <= MOST_CHARTED) sheet.chart(chart);
  }
  sheet.heading("Correlations with the axes");
  sheet.table(
    ["Metric or input", ...axes],
    correlations.map(({ name, values }) => [displayName(name), ...values]),
    [undefined, ...axes.map(() => "0.00")],
  );
  sheet.heading("Coordinates");
  sheet.table(
    ["Lake", "regulation", ...parameters.map(displayName), ...axes],
    points.map(({ name, regulation, levels }, row) => [
      name || `lake ${Math.floor(row / study.labels.length) + 1}`,
      study.labels[regulation],
      ...levels,
      ...scores[row],
    ]),
  );
  return sheet.build();
}
