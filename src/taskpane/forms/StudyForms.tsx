import { useMemo } from "react";
import type { StudyCheck } from "../../study/read/read-study";
import type { Grid } from "../../workbook/workbook";
import { Disclosure, Hint } from "../common";
import { ObjectivesForm } from "./ObjectivesForm";
import { RegulationsForm } from "./RegulationsForm";
import { SettingsForm } from "./SettingsForm";
import { StockForm } from "./StockForm";
import { StudyContext } from "./study-context";

const FORMS = {
  Stock: StockForm,
  Regulations: RegulationsForm,
  Objectives: ObjectivesForm,
  Settings: SettingsForm,
};

/** Forms over a study sheet's cells. They keep no values of their own, so they follow edits made on the sheet. */
export function StudyForms({ grid, check }: { grid: Grid; check: StudyCheck }) {
  const study = useMemo(() => ({ grid, check }), [grid, check]);
  return (
    <StudyContext value={study}>
      <Hint>Each box is a cell of the sheet. Change it here or there.</Hint>
      <div key={grid.sheet}>
        {Object.entries(FORMS).map(([title, Form]) => (
          <Disclosure key={title} title={title}>
            <Form />
          </Disclosure>
        ))}
      </div>
    </StudyContext>
  );
}
