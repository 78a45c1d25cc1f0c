import type { PlacedChart } from "../../../report/chart";
import { NAMESPACES } from "../package/package";
import { tag } from "../package/xml";

export const EMU_PER_POINT = 12_700;

/** Keeps the frame of a chart that starts a printed page off the page before. */
const TOP_INSET = 3 * EMU_PER_POINT;

/** The part that places a sheet's charts. `ids` are its relationships to them. */
export function drawingXml(charts: PlacedChart[], ids: string[]): string {
  const corner = (name: string, row: number, column: number) =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>${name === "from" ? TOP_INSET : 0}</xdr:rowOff></xdr:${name}>`;
  const anchors = charts.map(({ place, title }, index) => {
    const link = tag("c:chart", {
      "xmlns:c": NAMESPACES.chart,
      "xmlns:r": NAMESPACES.relationships,
      "r:id": ids[index],
    });
    const label = tag("xdr:cNvPr", { id: index + 2, name: `Chart ${index + 1}`, descr: title });
    const frame =
      `<xdr:nvGraphicFramePr>${label}<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>` +
      '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>' +
      tag("a:graphic", {}, tag("a:graphicData", { uri: NAMESPACES.chart }, link));
    const corners =
      corner("from", place.row, place.column) +
      corner("to", place.row + place.rows, place.column + place.columns);
    return tag(
      "xdr:twoCellAnchor",
      {},
      `${corners}${tag("xdr:graphicFrame", { macro: "" }, frame)}<xdr:clientData/>`,
    );
  });
  return tag(
    "xdr:wsDr",
    { "xmlns:xdr": NAMESPACES.sheetDrawing, "xmlns:a": NAMESPACES.drawing },
    anchors.join(""),
  );
}
