import { createContext, useContext } from "react";
import type { StudyCheck } from "../../study/read/read-study";
import type { Grid } from "../../workbook/workbook";

export const StudyContext = createContext<{ grid: Grid; check: StudyCheck } | null>(null);

export function useStudy() {
  return useContext(StudyContext)!;
}
