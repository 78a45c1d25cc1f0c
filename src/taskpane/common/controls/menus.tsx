import { Select } from "@fluentui/react-components";
import { type Described, Frame, type FrameProps } from "./Frame";
import { useControlStyles } from "./styles";

interface Options<T extends string> {
  value: T;
  /** The values, or each value with its name. */
  options: readonly T[] | Partial<Record<T, string>>;
  onChange(value: T): void;
}

export function Menu<T extends string>({
  value,
  options,
  onChange,
  ...props
}: Options<T> & Partial<Described>) {
  const named = Array.isArray(options) ? options.map((each) => [each, each]) : Object.entries(options);
  return (
    <Select {...props} value={value} onChange={(_, chosen) => onChange(chosen.value as T)}>
      {named.map(([each, name]) => (
        <option key={each} value={each}>
          {name}
        </option>
      ))}
    </Select>
  );
}

export function MenuBox<T extends string>({ value, options, onChange, ...frame }: Options<T> & FrameProps) {
  return <Frame {...frame} control={(props) => <Menu {...props} {...{ value, options, onChange }} />} />;
}

interface ChoiceBoxProps<T> extends FrameProps {
  value: T;
  options: [value: T, name: string][];
  onChange(value: T): void;
}

/** A menu whose values need not be text. */
export function ChoiceBox<T>({ value, options, onChange, ...frame }: ChoiceBoxProps<T>) {
  return (
    <MenuBox
      {...frame}
      value={String(options.findIndex(([each]) => each === value))}
      options={Object.fromEntries(options.map(([, name], index) => [index, name]))}
      onChange={(index) => onChange(options[Number(index)][0])}
    />
  );
}

/** Stands in for a box's label where the same thing can be given in several ways. */
export function LabelMenu<T extends string>({ name, ...options }: Options<T> & { name: string }) {
  return (
    <div className={useControlStyles().control}>
      <Menu {...options} aria-label={name} className={useControlStyles().fill} />
    </div>
  );
}
