import { capitalise } from "../../engine/format";
import { setSetting, settingFields } from "../../study/editing/settings";
import { MenuBox } from "../common/controls/menus";
import { CellBox } from "./CellBox";
import { useStudy } from "./study-context";
import { useEdit } from "./useEdit";

export function SettingsForm() {
  const { grid, check } = useStudy();
  const { edit, feedback } = useEdit();
  const area = check.blocks.settings?.area;
  const fields = settingFields(grid).filter(
    ({ name }) => name !== "systems" || check.study?.kind !== "table",
  );
  return (
    <>
      {fields.map(({ name, help, whenBlank, cell, row }) =>
        name === "influence diagram" ? (
          <MenuBox
            key={name}
            label={capitalise(name)}
            hint={help}
            value={/^\s*(yes|true)/i.test(String(cell)) ? "yes" : "no"}
            options={["no", "yes"]}
            onChange={(value) => edit(setSetting(name, value))}
          />
        ) : (
          <CellBox
            key={name}
            label={capitalise(name)}
            hint={help}
            cell={cell}
            placeholder={whenBlank}
            position={area && row >= 0 ? { row: area.row + row, column: area.column + 1 } : undefined}
            plan={(value) => setSetting(name, value)}
          />
        ),
      )}
      {feedback}
    </>
  );
}
