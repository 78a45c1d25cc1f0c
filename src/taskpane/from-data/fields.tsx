import { Field, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface FieldProps {
  label: string;
  hint?: string;
}

interface ChoiceFieldProps<T> extends FieldProps {
  value: T;
  options: [value: T, text: string][];
  onChange(value: T): void;
}

export function ChoiceField<T>({ label, hint, value, options, onChange }: ChoiceFieldProps<T>) {
  return (
    <Field label={label} hint={hint} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Select
        value={options.findIndex(([each]) => each === value)}
        select={{ style: { minWidth: 0, textOverflow: "ellipsis" } }}
        onChange={(_, chosen) => onChange(options[Number(chosen.value)][0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function TextField({
  label,
  hint,
  value,
  onChange,
}: FieldProps & { value: string; onChange(text: string): void }) {
  return (
    <Field label={label} hint={hint} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Input value={value} onChange={(_, typed) => onChange(typed.value)} />
    </Field>
  );
}

/** Two fields side by side. */
export function Pair({ children }: { children: ReactNode }) {
  return (
    <div style={{ display: "grid", gridTemplateColumns: "3fr 2fr", gap: 8, alignItems: "start" }}>
      {children}
    </div>
  );
}
