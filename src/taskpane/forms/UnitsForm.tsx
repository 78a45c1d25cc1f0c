import { Button } from "@fluentui/react-components";
import { useState } from "react";
import { WORD_PARAMETERS } from "../../engine/stock/word-parameters";
import type { Units } from "../../engine/units";
import { convertUnits, relabelUnits } from "../../study/editing/units/change-units";
import { Notice, Stack } from "../common";
import { MenuBox } from "../common/controls/menus";
import { useEdit } from "./useEdit";

export function UnitsForm({ units }: { units: Units }) {
  const { edit, feedback } = useEdit();
  const [wanted, setWanted] = useState<Partial<Units>>({});
  const to = { ...units, ...wanted };
  const isChanged = to.length !== units.length || to.weight !== units.weight;
  const done = { onDone: () => setWanted({}), onDeclined: () => setWanted({}) };
  return (
    <Stack>
      <MenuBox
        label="Length unit"
        value={to.length}
        options={WORD_PARAMETERS["length unit"].choices}
        onChange={(length) => setWanted({ ...wanted, length })}
      />
      <MenuBox
        label="Weight unit"
        hint="Results come in kg, or in lb if you choose lb or oz."
        value={to.weight}
        options={WORD_PARAMETERS["weight unit"].choices}
        onChange={(weight) => setWanted({ ...wanted, weight })}
      />
      {isChanged && (
        <Notice
          title={`From ${units.length} and ${units.weight} to ${to.length} and ${to.weight}.`}
          actions={
            <>
              <Button size="small" appearance="primary" onClick={() => edit(convertUnits(to), done)}>
                Convert the values
              </Button>
              <Button size="small" onClick={() => edit(relabelUnits(to), done)}>
                Keep the numbers
              </Button>
              <Button size="small" onClick={() => setWanted({})}>
                Cancel
              </Button>
            </>
          }
        >
          Converting restates this study's lengths, a and regulations, so that they describe the same fish.
          Keep the numbers only if you typed them in the new units. Lengths typed into formulas of your own
          are not converted.
        </Notice>
      )}
      {feedback}
    </Stack>
  );
}
