export { type CurveOptions, exploitationChart, sizeStructureChart } from "./curves";
export { isoplethCharts, type IsoplethOptions } from "./isopleths";
export { bandsChart, outlookSheet, powerChart } from "./outlook";
export { outlookSummary } from "./outlook-summary";
export { sweepChart } from "./responses";
