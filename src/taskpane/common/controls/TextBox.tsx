import { Input } from "@fluentui/react-components";
import { useState } from "react";
import { Frame, type FrameProps } from "./Frame";
import { useControlStyles } from "./styles";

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
  const styles = useControlStyles();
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
