import { Button } from "@fluentui/react-components";
import { useCallback, useMemo, useState } from "react";
import { findFishTable } from "../../study/from-data/fish-table";
import type { LiveWorkbook } from "../../workbook/workbook";
import { Busy, Notice, Page, useReading } from "../common";
import { attempt } from "../common/attempt";
import { FishFlow } from "./FishFlow";
import { type Source, SourceStep } from "./SourceStep";
import type { StepProps } from "./Step";

/** Reads the fish, and again after each edit. */
function Fish({ source: { sheet, area, notes = [] }, ...stepProps }: StepProps & { source: Source }) {
  const read = useCallback((workbook: LiveWorkbook) => workbook.readSheet(sheet), [sheet]);
  const { value: grid, error: readError } = useReading(read);
  // Showing another sheet counts as a change too, and must not fit everything again.
  const contents = useMemo(() => grid && JSON.stringify(grid.cells), [grid]);
  const { value: table, error } = useMemo(
    () => attempt(() => (contents ? findFishTable(sheet, JSON.parse(contents), area) : undefined)),
    [contents, sheet, area],
  );
  return (
    <>
      <Notice
        intent="error"
        actions={<Button onClick={() => stepProps.onStep(0)}>Choose the fish again</Button>}
      >
        {readError ?? error}
      </Notice>
      {!grid && !readError && <Busy label="Reading the fish…" />}
      {table && <FishFlow key={table.headings.join()} {...{ table, notes }} {...stepProps} />}
    </>
  );
}

export function FromDataView() {
  const [source, setSource] = useState<Source>();
  const [step, setStep] = useState(0);
  const choose = (chosen: Source) => {
    setSource(chosen);
    setStep(1);
  };
  return (
    <Page title="Start from fish data">
      {source && step > 0 ? (
        <Fish source={source} step={step} onStep={setStep} />
      ) : (
        <SourceStep step={0} onStep={setStep} onChoose={choose} />
      )}
    </Page>
  );
}
