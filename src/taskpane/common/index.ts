export { DataTable } from "./DataTable";
export { Figure } from "./Figure";
export { useNavigate, VIEW_NAMES, type ViewId } from "./navigation";
export { Busy, EmptyState, Notice } from "./Notice";
export { NumberSlider } from "./NumberSlider";
export { Hint, Page, Row, Section, Sentence, Stack } from "./Page";
export { ProblemList } from "./ProblemList";
export { type Action, useAction } from "./useAction";
export { useActiveGrid, useReading, useWorkbook } from "./workbook";
