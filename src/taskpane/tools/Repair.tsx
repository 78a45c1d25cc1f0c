import { Button } from "@fluentui/react-components";
import { counted } from "../../engine/format";
import { type Grid, isStuck } from "../../workbook/workbook";
import { Notice, Row, Section, Sentence, useAction, useWorkbook } from "../common";

function useRepair() {
  const workbook = useWorkbook();
  return useAction(async () => {
    const count = await workbook.repairFormulas();
    return count === 0
      ? "No YPR formula shows #NAME?, so nothing was changed."
      : `Entered ${counted(count, "formula")} again. If one still shows #NAME?, check its spelling.`;
  });
}

export function Repair() {
  const repair = useRepair();
  return (
    <Section title="Repair #NAME?">
      <Sentence>
        YPR formulas can stay at #NAME? after a workbook was opened without the add-in. This enters them
        again, on every sheet.
      </Sentence>
      <Row>
        <Button disabledFocusable={repair.busy} onClick={() => repair.run()}>
          Repair formulas
        </Button>
      </Row>
      <Notice>{repair.result}</Notice>
      <Notice intent="error">{repair.error}</Notice>
    </Section>
  );
}

function hasStuckFormula({ cells, formulas }: Grid): boolean {
  return cells.some((row, at) => row.some((cell, column) => isStuck(cell, formulas[at][column])));
}

/** Offers the repair where a sheet needs it. */
export function StuckFormulas({ grid }: { grid: Grid }) {
  const repair = useRepair();
  if (!hasStuckFormula(grid)) return null;
  return (
    <Notice
      intent="warning"
      actions={
        <Button disabledFocusable={repair.busy} onClick={() => repair.run()}>
          Repair formulas
        </Button>
      }
    >
      {repair.error ?? repair.result ?? "A YPR formula on this sheet shows #NAME?."}
    </Notice>
  );
}
