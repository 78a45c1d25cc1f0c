import { IRenderManagerService, SHEET_VIEWPORT_KEY } from "@univerjs/preset-sheets-core";
import { memo, useEffect, useState, type CSSProperties, type WheelEvent } from "react";
import { createPortal } from "react-dom";
import { debounceTime, merge, startWith } from "rxjs";
import { ChartView } from "../../charts/ChartView";
import { resolveChart, type Chart } from "../../report/chart";
import { extrasChange, extrasOf } from "./extras";
import type { Spreadsheet } from "./spreadsheet";

const SCROLLBAR = 14;

interface Layout {
  /** The scrolling part of the grid, within Univer's canvas. */
  window: CSSProperties;
  frames: CSSProperties[];
}

function renderer(spreadsheet: Spreadsheet) {
  return spreadsheet.injector.get(IRenderManagerService).getRenderUnitById(spreadsheet.book.getId());
}

function measure(spreadsheet: Spreadsheet): Layout | undefined {
  const scene = renderer(spreadsheet)?.scene;
  const view = scene?.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
  const skeleton = spreadsheet.book.getActiveSheet().getSkeleton();
  if (!scene || !view || !skeleton) return undefined;
  const zoom = scene.getAncestorScale().scaleX;
  const frames = extrasOf(spreadsheet.activeSheet.worksheet).charts.map(({ place }) => {
    const first = skeleton.getNoMergeCellWithCoordByIndex(place.row, place.column);
    const last = skeleton.getNoMergeCellWithCoordByIndex(
      place.row + place.rows - 1,
      place.column + place.columns - 1,
    );
    return {
      left: (first.startX - view.viewportScrollX) * zoom - view.left,
      top: (first.startY - view.viewportScrollY) * zoom - view.top,
      width: last.endX - first.startX,
      height: last.endY - first.startY,
      transform: `scale(${zoom})`,
    };
  });
  return { window: { left: view.left, top: view.top, right: SCROLLBAR, bottom: SCROLLBAR }, frames };
}

/** Scrolling, zooming, freezing and resizing all move a chart, so its place is checked at every frame. */
function useLayout(spreadsheet: Spreadsheet, charts: Chart[]): Layout | undefined {
  const [layout, setLayout] = useState<Layout>();
  useEffect(() => {
    if (charts.length === 0) return;
    let [request, last] = [0, ""];
    const follow = () => {
      const next = measure(spreadsheet);
      if (JSON.stringify(next) !== last) setLayout(next);
      last = JSON.stringify(next);
      request = requestAnimationFrame(follow);
    };
    follow();
    return () => cancelAnimationFrame(request);
  }, [spreadsheet, charts]);
  return layout;
}

function useCharts(spreadsheet: Spreadsheet): Chart[] {
  const [charts, setCharts] = useState<Chart[]>([]);
  useEffect(() => {
    const subscription = merge(spreadsheet.edited$, spreadsheet.shown$, spreadsheet.calculator.settled$)
      .pipe(startWith(null), debounceTime(0))
      .subscribe(() => {
        const sheet = spreadsheet.activeSheet;
        setCharts(
          extrasOf(sheet.worksheet).charts.map((chart) => resolveChart(chart, (area) => sheet.cells(area))),
        );
      });
    return () => subscription.unsubscribe();
  }, [spreadsheet]);
  return charts;
}

const SteadyChart = memo(ChartView);

/** The active sheet's charts, drawn over their cells. */
export function ChartLayer({ spreadsheet }: { spreadsheet: Spreadsheet }) {
  const charts = useCharts(spreadsheet);
  const layout = useLayout(spreadsheet, charts);
  const canvas = renderer(spreadsheet)?.engine.getCanvasElement();
  if (!layout || !canvas?.parentElement) return null;

  const scrollSheet = ({ nativeEvent }: WheelEvent) =>
    canvas.dispatchEvent(new globalThis.WheelEvent("wheel", nativeEvent));
  const remove = (index: number) => {
    const { worksheet } = spreadsheet.activeSheet;
    const others = extrasOf(worksheet).charts.filter((_, each) => each !== index);
    spreadsheet.change([extrasChange(worksheet, { charts: others })]);
  };
  return createPortal(
    <div className="chart-layer" style={layout.window} onWheel={scrollSheet}>
      {charts.slice(0, layout.frames.length).map((chart, index) => (
        <div key={index} className="sheet-chart" style={layout.frames[index]}>
          <SteadyChart chart={chart} height="fill" />
          <button aria-label={`Delete the chart ${chart.title}`} onClick={() => remove(index)}>
            Delete
          </button>
        </div>
      ))}
    </div>,
    canvas.parentElement,
  );
}
