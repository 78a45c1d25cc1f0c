import { Button } from "@fluentui/react-components";
import { createContext, type ReactNode, useContext, useEffect, useId, useRef, useState } from "react";
import { messageOf, type Position } from "../../engine/errors";
import type { Cell } from "../../inputs/cells";
import { type CellEntry, entryOf, shownText } from "../../study/editing/cell-text";
import { type Plan, rectangleOf } from "../../study/editing/edit";
import { formulaWarning } from "../../study/editing/formula-warning";
import type { StudyCheck } from "../../study/read/read-study";
import type { Grid } from "../../workbook/workbook";
import { Notice, useActiveGrid, useWorkbook } from "../common";
import { DraftBox, type DraftBoxProps } from "../common/controls";
import { heldEdits, inTurn } from "../common/edit-queue";

export const StudyContext = createContext<{ grid: Grid; check: StudyCheck } | null>(null);

export function useStudy() {
  return useContext(StudyContext)!;
}

interface Outcomes {
  onDone?(): void;
  onDeclined?(): void;
}

interface HeldEdit {
  plan: Plan;
  outcomes: Outcomes;
  warning?: string;
  error?: string;
}

/** State that the queue learns of at once, before any render, and for as long as its message is shown. */
function useHeldEdit() {
  const [held, setHeld] = useState<HeldEdit>();
  const id = useId();
  const isShown = useRef(false);
  useEffect(() => {
    isShown.current = true;
    return () => {
      isShown.current = false;
      heldEdits.delete(id);
    };
  }, [id]);
  const hold = (edit?: HeldEdit) => {
    if (edit && isShown.current) heldEdits.add(id);
    else heldEdits.delete(id);
    setHeld(edit);
  };
  return [held, hold] as const;
}

/** Makes edits to the study. `feedback` shows why one failed, or asks before one replaces a formula. */
export function useEdit(): { edit(plan: Plan, outcomes?: Outcomes): void; feedback: ReactNode } {
  const workbook = useWorkbook();
  const { refresh } = useActiveGrid();
  const { sheet } = useStudy().grid;
  const [held, setHeld] = useHeldEdit();

  const attempt = (plan: Plan, outcomes: Outcomes, agreedTo?: string) =>
    inTurn(async () => {
      setHeld(undefined);
      const grid = await workbook.readSheet(sheet);
      const edit = plan(grid);
      const warning = formulaWarning(grid, edit);
      if (warning && warning !== agreedTo) return setHeld({ plan, outcomes, warning });
      if (edit.insert) await workbook.insertRows(sheet, edit.insert.row, edit.insert.count);
      if (edit.writes.length > 0) {
        const { origin, rows } = rectangleOf(edit.writes);
        await workbook.writeCells(sheet, origin, rows);
      }
      refresh();
      outcomes.onDone?.();
    }).catch((error) => setHeld({ plan, outcomes, error: messageOf(error) }));

  const decline = () => {
    held?.outcomes.onDeclined?.();
    setHeld(undefined);
  };
  const feedback = held && (
    <Notice
      intent={held.error ? "error" : "warning"}
      actions={
        <>
          <Button size="small" onClick={() => attempt(held.plan, held.outcomes, held.warning)}>
            {held.error ? "Try again" : "Change it anyway"}
          </Button>
          <Button size="small" onClick={decline}>
            {held.error ? "Cancel" : "Keep the formula"}
          </Button>
        </>
      }
    >
      {held.error ?? held.warning}
    </Notice>
  );
  return { edit: (plan, outcomes = {}) => void attempt(plan, outcomes), feedback };
}

interface CellBoxProps extends Omit<DraftBoxProps, "value" | "onCommit"> {
  cell: Cell;
  /** Where the cell is, so that its formula and its problem can be shown. */
  position?: Position;
  plan(value: CellEntry): Plan;
  /** Empties the box after a write, for one that adds to a list. */
  clears?: boolean;
}

/** A box that shows one cell of the study, and writes it. */
export function CellBox({ cell, position, plan, clears, hint, problem, ...box }: CellBoxProps) {
  const { grid, check } = useStudy();
  const { edit, feedback } = useEdit();
  const formula = position && grid.formulas[position.row]?.[position.column];
  const own = check.problems.find(
    ({ position: at }) => position && at?.row === position.row && at.column === position.column,
  );
  return (
    <>
      <DraftBox
        {...box}
        value={shownText(cell)}
        hint={formula ? `From the formula ${formula}` : hint}
        problem={problem ?? own?.message}
        onCommit={(text, revert) =>
          edit((sheet) => plan(entryOf(text))(sheet), {
            onDeclined: revert,
            onDone: clears ? revert : undefined,
          })
        }
      />
      {feedback}
    </>
  );
}
