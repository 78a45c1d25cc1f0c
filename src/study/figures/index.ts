export {
  type CurveOptions,
  exploitationChart,
  sizeStructureChart,
  tripChart,
  type TripMetric,
} from "./curves";
export { isoplethCharts, type IsoplethOptions } from "./isopleths";
export { bandsChart, outlookSheet, powerChart } from "./outlook";
export { outlookSummary } from "./outlook-summary";
export { elasticityChart, sweepChart, type SweepOptions } from "./responses";
