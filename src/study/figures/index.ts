export {
  type CurveOptions,
  exploitationChart,
  sizeStructureChart,
  tripChart,
  type TripMetric,
} from "./curves";
export { isoplethCharts, type IsoplethOptions } from "./isopleths";
export { bandsChart, outlookSheet, outlookSummary, powerChart } from "./outlook";
export { elasticityChart, sweepChart, type SweepOptions } from "./responses";
