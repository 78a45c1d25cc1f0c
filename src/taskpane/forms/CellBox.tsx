import type { Position } from "../../engine/errors";
import type { Cell } from "../../inputs/cells";
import { type CellEntry, entryOf, shownText } from "../../study/editing/cell-text";
import type { Plan } from "../../study/editing/edit";
import { DraftBox, type DraftBoxProps } from "../common/controls/TextBox";
import { useStudy } from "./study-context";
import { useEdit } from "./useEdit";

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
