import { Button, Input, Label, makeStyles, Select, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactNode, useId, useState } from "react";
import { Hint } from "./Page";

const useStyles = makeStyles({
  beside: { display: "flex", alignItems: "center", gap: "4px", "& > :first-child": { flex: 1, minWidth: 0 } },
  above: { display: "flex", flexDirection: "column", gap: "2px" },
  control: { display: "flex", alignItems: "center", gap: "4px", minWidth: 0 },
  narrow: { width: "124px", flexShrink: 0 },
  fill: { flex: 1, minWidth: 0, "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  unit: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2, whiteSpace: "nowrap" },
  help: { marginTop: "2px", ":empty": { display: "none" } },
  problem: { color: tokens.colorPaletteRedForeground1 },
  pair: { display: "grid", gridTemplateColumns: "minmax(0, 3fr) minmax(0, 2fr)", gap: "8px" },
  card: {
    display: "flex",
    flexDirection: "column",
    gap: "8px",
    padding: "8px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});

export interface FrameProps {
  label: ReactNode;
  /** For a screen reader, where the label alone would not tell it from its neighbours. */
  name?: string;
  hint?: ReactNode;
  problem?: string;
  /** Puts the label above a control as wide as the pane, instead of beside a narrow one. */
  wide?: boolean;
  /** Buttons that follow the control. */
  after?: ReactNode;
}

interface Described {
  id: string;
  className: string;
  "aria-label"?: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

function Frame({
  label,
  name,
  hint,
  problem,
  wide,
  after,
  control,
}: FrameProps & { control(props: Described): ReactNode }) {
  const styles = useStyles();
  const id = useId();
  return (
    <div>
      <div className={wide ? styles.above : styles.beside}>
        {typeof label === "string" ? <Label htmlFor={id}>{label}</Label> : label}
        <div className={styles.control}>
          {control({
            id,
            className: wide ? styles.fill : styles.narrow,
            "aria-label": name,
            "aria-describedby": `${id}-help`,
            "aria-invalid": Boolean(problem),
          })}
          {after}
        </div>
      </div>
      <div id={`${id}-help`} className={styles.help}>
        {problem && (
          <Hint>
            <span className={styles.problem}>{problem}</span>
          </Hint>
        )}
        {hint && <Hint>{hint}</Hint>}
      </div>
    </div>
  );
}

export interface TextBoxProps extends FrameProps {
  value: string;
  unit?: string;
  placeholder?: string;
  autoFocus?: boolean;
  onChange(text: string): void;
  /** On Enter, or on leaving the box. */
  onDone?(): void;
  onEscape?(): void;
}

export function TextBox({
  value,
  unit,
  placeholder,
  autoFocus,
  onChange,
  onDone,
  onEscape,
  ...frame
}: TextBoxProps) {
  const styles = useStyles();
  return (
    <Frame
      {...frame}
      control={(props) => (
        <Input
          {...props}
          {...{ value, placeholder, autoFocus }}
          autoComplete="off"
          spellCheck={false}
          contentAfter={unit ? <span className={styles.unit}>{unit}</span> : undefined}
          onChange={(_, typed) => onChange(typed.value)}
          onBlur={onDone}
          onKeyDown={({ key }) =>
            key === "Enter" ? onDone?.() : key === "Escape" ? onEscape?.() : undefined
          }
        />
      )}
    />
  );
}

export interface DraftBoxProps extends Omit<TextBoxProps, "onChange" | "onDone" | "onEscape"> {
  /** Given the text, and a function that puts `value` back in the box. */
  onCommit(text: string, revert: () => void): void;
}

/** A box that hands over its text only when the user has finished, and follows `value` the rest of the time. */
export function DraftBox({ value, onCommit, ...box }: DraftBoxProps) {
  const [draft, setDraft] = useState<{ text: string; sentOver?: string }>();
  const isSent = draft?.sentOver !== undefined;
  // What is still being typed must outlast a change that arrives from the sheet meanwhile.
  if (isSent && draft.sentOver !== value) setDraft(undefined);
  const revert = () => setDraft(undefined);
  const commit = () => {
    if (!draft || isSent) return;
    setDraft({ ...draft, sentOver: value });
    if (draft.text !== value) onCommit(draft.text, revert);
  };
  return (
    <TextBox
      {...box}
      value={draft?.text ?? value}
      onChange={(text) => setDraft({ text })}
      onDone={commit}
      onEscape={revert}
    />
  );
}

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
    <div className={useStyles().control}>
      <Menu {...options} aria-label={name} className={useStyles().fill} />
    </div>
  );
}

export function RemoveButton({ name, onClick }: { name: string; onClick(): void }) {
  const label = `Remove ${name}`;
  return (
    <Button
      appearance="subtle"
      icon={<DismissRegular />}
      aria-label={label}
      title={label}
      onClick={onClick}
    />
  );
}

/** Controls that belong together, in a box. */
export function Card({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div role="group" aria-label={name} className={useStyles().card}>
      {children}
    </div>
  );
}

/** Two wide boxes side by side. */
export function Pair({ children }: { children: ReactNode }) {
  return <div className={useStyles().pair}>{children}</div>;
}
