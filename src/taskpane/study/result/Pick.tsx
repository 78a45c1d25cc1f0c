import { Field, Select } from "@fluentui/react-components";

interface PickProps {
  label: string;
  options: readonly string[];
  /** A position in `options`. */
  chosen: number;
  onChange(chosen: number): void;
}

export function Pick({ label, options, chosen, onChange }: PickProps) {
  return (
    <Field label={label}>
      <Select value={chosen} style={{ width: "100%" }} onChange={(_, { value }) => onChange(Number(value))}>
        {options.map((option, index) => (
          <option key={index} value={index}>
            {option}
          </option>
        ))}
      </Select>
    </Field>
  );
}
