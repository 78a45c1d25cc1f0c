import type { Grid } from "../../workbook/workbook";

export function StudyForms({ grid }: { grid: Grid }) {
  return <p>{grid.sheet}</p>;
}
