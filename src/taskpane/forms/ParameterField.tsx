import { ToggleButton } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { rivalsOf } from "../../engine/stock/alternatives";
import { type CellEntry, shownText } from "../../study/editing/cell-text";
import { setStockValue } from "../../study/editing/stock-edits";
import { isGiven, type StockField, type StockValue } from "../../study/editing/stock-fields";
import { Stack } from "../common";
import { LabelMenu } from "../common/controls/menus";
import { CellBox } from "./CellBox";
import { UncertaintyForm } from "./UncertaintyForm";

interface ValueProps {
  field: StockField;
  value: StockValue;
  system: number;
  hasSexes: boolean;
  label?: ReactNode;
  hint?: string;
  autoFocus?: boolean;
}

function Value({ field, value, system, hasSexes, label, hint, autoFocus }: ValueProps) {
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const name = hasSexes ? `${field.label}, ${value.sex ? "males" : "females"}` : field.label;
  const plan = (entry: CellEntry) => setStockValue({ label: field.label, system, sex: value.sex }, entry);
  const close = () => {
    setOpen(false);
    toggle.current?.focus();
  };
  return (
    <>
      <CellBox
        {...{ name, hint, autoFocus, plan }}
        wide={typeof value.cell === "string"}
        label={label ?? name}
        cell={value.cell}
        position={value.position}
        unit={field.unit}
        placeholder={value.whenBlank}
        after={
          <ToggleButton
            ref={toggle}
            icon={<span aria-hidden>±</span>}
            aria-label={`Uncertainty of ${name}`}
            title="Give a range or a distribution"
            checked={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        }
      />
      {isOpen && (
        <UncertaintyForm
          key={shownText(value.cell)}
          {...{ field, name, plan }}
          cell={value.cell}
          onClose={close}
        />
      )}
    </>
  );
}

interface ParameterFieldProps {
  /** The ways to give one thing. */
  choices: StockField[];
  /** The stock's other values, one of which this may displace. */
  others: StockField[];
  system: number;
  autoFocus?: boolean;
}

export function ParameterField({ choices, others, system, autoFocus }: ParameterFieldProps) {
  const [picked, setPicked] = useState<{ label: string; over: string }>();
  const usual = choices[0].label;
  if (picked && picked.over !== usual) setPicked(undefined);
  const field = choices.find(({ label }) => label === picked?.label) ?? choices[0];
  const displaced = others.filter((other) => isGiven(other) && rivalsOf(field.label).includes(other.label));
  const hasSexes = field.values.length > 1;
  const menu = choices.length > 1 && (
    <LabelMenu
      name={`How ${choices
        .map(({ label }) => label)
        .sort()
        .join(" or ")} is given`}
      value={field.label}
      options={choices.map(({ label }) => label)}
      onChange={(label) => setPicked({ label, over: usual })}
    />
  );
  const replaces =
    displaced.length > 0
      ? ` A value here replaces ${displaced.map(({ label }) => label).join(" and ")}.`
      : "";
  return (
    <Stack>
      {hasSexes && menu}
      {field.values.map((value, index) => (
        <Value
          key={`${field.label} ${value.sex}`}
          {...{ field, value, system, hasSexes }}
          label={(!hasSexes && menu) || undefined}
          autoFocus={autoFocus && index === 0}
          hint={index === field.values.length - 1 ? `${field.help}.${replaces}` : undefined}
        />
      ))}
    </Stack>
  );
}
