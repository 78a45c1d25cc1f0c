import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import { useState } from "react";
import { capitalise, formatNumber } from "../../engine/format";
import type { Family } from "../../engine/uncertainty/distributions";
import type { Cell } from "../../inputs/cells";
import type { CellEntry } from "../../study/editing/cell-text";
import type { Plan } from "../../study/editing/edit";
import type { StockField } from "../../study/editing/stock-fields";
import {
  FAMILY_FORMS,
  startingUncertainty,
  type Uncertainty,
  uncertaintyIn,
  uncertaintyText,
} from "../../study/editing/uncertainty";
import { previewOf } from "../../study/editing/uncertainty-preview";
import { Figure, Notice, Row } from "../common";
import { attempt } from "../common/attempt";
import { Card } from "../common/controls/groups";
import { MenuBox } from "../common/controls/menus";
import { TextBox } from "../common/controls/TextBox";
import { useEdit } from "./useEdit";

const FAMILY_NAMES = Object.fromEntries(
  Object.entries(FAMILY_FORMS).map(([family, { name }]) => [family, name]),
);

interface UncertaintyFormProps {
  field: StockField;
  name: string;
  cell: Cell;
  plan(value: CellEntry): Plan;
  onClose(): void;
}

export function UncertaintyForm({ field, name, cell, plan, onClose }: UncertaintyFormProps) {
  const { edit, feedback } = useEdit();
  const written = uncertaintyIn(cell);
  const start = (family: Family, middle?: number, shared = false): Uncertainty =>
    middle === undefined
      ? { family, values: [], shared }
      : startingUncertainty(field.label, family, middle, shared);
  const [chosen, setChosen] = useState(
    written ?? start("uniform", typeof cell === "number" ? cell : undefined),
  );
  const axisTitle = field.unit ? `${field.label} (${field.unit})` : field.label;
  const { value: preview, error = "" } = attempt(() => previewOf(chosen, axisTitle));
  const { fields } = FAMILY_FORMS[chosen.family];
  const values = Array.from(
    { length: Math.max(fields.length, chosen.values.length) },
    (_, at) => chosen.values[at] ?? "",
  );
  const write = (value: CellEntry) => edit(plan(value), { onDone: onClose });
  const mean = preview && Number(formatNumber(preview.mean, 6));
  return (
    <Card name={`Uncertainty of ${name}`}>
      {!written && typeof cell === "string" && <Notice>A distribution would replace "{cell}".</Notice>}
      <MenuBox<Family>
        wide
        label="Distribution"
        value={chosen.family}
        options={FAMILY_NAMES}
        onChange={(family) => setChosen(start(family, mean, chosen.shared))}
      />
      {values.map((value, at) => (
        <TextBox
          key={at}
          label={chosen.family === "discrete" ? `${fields[at % 2]} ${(at >> 1) + 1}` : fields[at]}
          placeholder={chosen.family === "normal" && at > 1 ? "optional" : undefined}
          value={value}
          onChange={(text) =>
            setChosen({ ...chosen, values: values.map((old, index) => (index === at ? text : old)) })
          }
        />
      ))}
      {chosen.family === "discrete" && (
        <Row>
          <Button size="small" onClick={() => setChosen({ ...chosen, values: [...values, "", ""] })}>
            Add a value
          </Button>
          {values.length > 4 && (
            <Button size="small" onClick={() => setChosen({ ...chosen, values: values.slice(0, -2) })}>
              Remove the last
            </Button>
          )}
        </Row>
      )}
      <Notice intent="warning">{capitalise(error)}</Notice>
      {preview && (
        <Figure {...preview} height={130} bands={preview.chart.kind === "scatter" ? [[0, 1]] : []} />
      )}
      <RadioGroup
        aria-label="What the spread means"
        value={String(chosen.shared)}
        onChange={(_, { value }) => setChosen({ ...chosen, shared: value === "true" })}
      >
        <Radio value="false" label="Differs between lakes" />
        <Radio value="true" label="One unknown for the region" />
      </RadioGroup>
      {feedback}
      <Row>
        <Button appearance="primary" disabled={!preview} onClick={() => write(uncertaintyText(chosen))}>
          Use it
        </Button>
        <Button onClick={onClose}>Cancel</Button>
        {written && mean !== undefined && <Button onClick={() => write(mean)}>Fix at {mean}</Button>}
      </Row>
    </Card>
  );
}
