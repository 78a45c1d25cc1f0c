import { type Area, sheetAddress } from "../../../report/address";
import { type Axis, GRIDLINE_COLOUR, type PlacedChart, seriesColour } from "../../../report/chart";
import { type BookCell, type BookSheet, withoutDate } from "../model";
import { NAMESPACES } from "../package/package";
import { escapeCellText, escapeXml, tag } from "../package/xml";
import { EMU_PER_POINT } from "./drawing";

// Excel insists on the schema's order of elements (ECMA-376 part 1, 21.2), which the lists here follow.

type Series = PlacedChart["series"][number];

const X_AXIS = 1001;
const Y_AXIS = 1002;

const set = (name: string, val: string | number | undefined) =>
  val === undefined ? "" : tag(`c:${name}`, { val });
const group = (name: string, ...content: string[]) => tag(`c:${name}`, {}, content.join(""));
const fill = (colour: string) => tag("a:solidFill", {}, tag("a:srgbClr", { val: colour.slice(1) }));
const line = (points: number, content: string) => tag("a:ln", { w: points * EMU_PER_POINT }, content);

function chartedCells(sheet: BookSheet, area: Area): (BookCell | undefined)[] {
  return Array.from(
    { length: area.rows * area.columns },
    (_, index) =>
      sheet.rows[area.row + Math.floor(index / area.columns)]?.[area.column + (index % area.columns)],
  );
}

/** A reference to cells with a copy of their values, which viewers draw without reading the sheet. */
function sourceXml(name: string, sheet: BookSheet, area: Area, kind: "num" | "str"): string {
  const values = chartedCells(sheet, area).map((cell) => withoutDate(cell?.value ?? null));
  const points = values.map((value, idx) =>
    typeof value === "number" || (kind === "str" && typeof value === "string")
      ? tag("c:pt", { idx }, group("v", escapeCellText(String(value))))
      : "",
  );
  const format = kind === "num" ? group("formatCode", "General") : "";
  const cache = group(`${kind}Cache`, format, set("ptCount", values.length), points.join(""));
  return group(name, group(`${kind}Ref`, group("f", escapeXml(sheetAddress(sheet.name, area))), cache));
}

function scatterLook({ mark = "line" }: Series, colour: string): string {
  const stroke = fill(colour) + (mark === "dashed" ? '<a:prstDash val="dash"/>' : "");
  const marker = mark.endsWith("points")
    ? set("symbol", "circle") + set("size", 6) + group("spPr", fill(colour), line(0.75, fill(colour)))
    : set("symbol", "none");
  return (
    group("spPr", line(mark === "dashed" ? 1.5 : 2, mark === "points" ? "<a:noFill/>" : stroke)) +
    group("marker", marker)
  );
}

function seriesXml(chart: PlacedChart, series: Series, index: number, sheet: BookSheet): string {
  const colour = seriesColour(series, index);
  const head = set("idx", index) + set("order", index) + group("tx", group("v", escapeCellText(series.name)));
  const content =
    chart.kind === "scatter"
      ? [
          scatterLook(series, colour),
          sourceXml("xVal", sheet, series.x, "num"),
          sourceXml("yVal", sheet, series.y, "num"),
          set("smooth", 0),
        ]
      : [
          group("spPr", fill(colour)),
          set("invertIfNegative", 0),
          sourceXml("cat", sheet, series.x, "str"),
          sourceXml("val", sheet, series.y, "num"),
        ];
  return group("ser", head, ...content);
}

function titleXml(text: string, points: number, bold: boolean, upright = false): string {
  if (text === "") return "";
  const font = { sz: points * 100, b: Number(bold) };
  const run = tag("a:r", {}, tag("a:rPr", { lang: "en-US", ...font }) + tag("a:t", {}, escapeXml(text)));
  const paragraph = tag("a:p", {}, tag("a:pPr", {}, tag("a:defRPr", font)) + run);
  const body = tag("a:bodyPr", upright ? { rot: -5_400_000, vert: "horz" } : {});
  return group("title", group("tx", group("rich", body, "<a:lstStyle/>", paragraph)), set("overlay", 0));
}

/** Ticks are round numbers, so they take only percentages and thousands separators from their cells. */
function tickFormat(sheet: BookSheet, areas: Area[]): string {
  const cells = areas
    .flatMap((area) => chartedCells(sheet, area))
    .filter((cell) => typeof cell?.value === "number");
  const sizes = cells.map((cell) => Math.abs(cell!.value as number));
  if (cells[0]?.style?.format?.endsWith("%")) return sizes.some((size) => size >= 0.1) ? "0%" : "0.0%";
  return sizes.some((size) => size >= 10_000) ? "#,##0" : "General";
}

function axisXml(
  axis: Axis,
  side: "b" | "l",
  options: { id: number; format: string; reversed?: boolean },
): string {
  const { id, format, reversed } = options;
  return [
    set("axId", id),
    group(
      "scaling",
      set("orientation", reversed ? "maxMin" : "minMax"),
      set("max", axis.max),
      set("min", axis.min),
    ),
    set("delete", 0),
    set("axPos", side),
    id === Y_AXIS ? group("majorGridlines", group("spPr", line(0.75, fill(GRIDLINE_COLOUR)))) : "",
    titleXml(axis.title, 10, false, side === "l"),
    tag("c:numFmt", { formatCode: format, sourceLinked: 0 }),
    set("majorTickMark", "out"),
    set("minorTickMark", "none"),
    // At the plot's edge, clear of negative bars and points.
    set("tickLblPos", id === Y_AXIS && side === "b" ? "nextTo" : "low"),
    group("spPr", line(0.75, fill("#8C8C8C"))),
    set("crossAx", id === X_AXIS ? Y_AXIS : X_AXIS),
  ].join("");
}

function plotXml(chart: PlacedChart, sheet: BookSheet): string {
  const series = chart.series.map((each, index) => seriesXml(chart, each, index, sheet)).join("");
  const axes = set("axId", X_AXIS) + set("axId", Y_AXIS);
  const format = (pick: "x" | "y") =>
    tickFormat(
      sheet,
      chart.series.map((each) => each[pick]),
    );
  const y = { id: Y_AXIS, format: format("y") };
  if (chart.kind === "scatter") {
    const crossing = set("crosses", "autoZero") + set("crossBetween", "midCat");
    return (
      group("scatterChart", set("scatterStyle", "lineMarker"), set("varyColors", 0), series, axes) +
      group("valAx", axisXml(chart.xAxis, "b", { id: X_AXIS, format: format("x") }), crossing) +
      group("valAx", axisXml(chart.yAxis, "l", y), crossing)
    );
  }
  const across = chart.kind.endsWith("bar");
  const stacked = chart.kind.startsWith("stacked");
  const layout = set("barDir", across ? "bar" : "col") + set("grouping", stacked ? "stacked" : "clustered");
  const categories = { id: X_AXIS, format: "General", reversed: across };
  return (
    group(
      "barChart",
      layout,
      set("varyColors", 0),
      series,
      set("gapWidth", 60),
      stacked ? set("overlap", 100) : "",
      axes,
    ) +
    group(
      "catAx",
      axisXml({ title: chart.xAxis.title }, across ? "l" : "b", categories),
      set("crosses", "autoZero"),
      set("auto", 0),
      set("lblAlgn", "ctr"),
      set("lblOffset", 100),
      across ? set("tickLblSkip", 1) : "",
    ) +
    // Reversed categories would put the value axis on top, so it crosses at the last of them.
    group(
      "valAx",
      axisXml(chart.yAxis, across ? "b" : "l", y),
      set("crosses", across ? "max" : "autoZero"),
      set("crossBetween", "between"),
    )
  );
}

export function chartXml(chart: PlacedChart, sheet: BookSheet): string {
  const content = group(
    "chart",
    titleXml(chart.title, 12, true),
    set("autoTitleDeleted", Number(chart.title === "")),
    group("plotArea", "<c:layout/>", plotXml(chart, sheet)),
    chart.series.length > 1 ? group("legend", set("legendPos", "b"), set("overlay", 0)) : "",
    set("plotVisOnly", 1),
    set("dispBlanksAs", "gap"),
  );
  const frame = group("spPr", fill("#FFFFFF"), line(0.75, fill("#D9D9D9")));
  const namespaces = { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.drawing };
  return tag("c:chartSpace", namespaces, set("roundedCorners", 0) + content + frame);
}
