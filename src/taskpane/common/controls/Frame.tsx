import { Label } from "@fluentui/react-components";
import { type ReactNode, useId } from "react";
import { Hint } from "../Page";
import { useControlStyles } from "./styles";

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

export interface Described {
  id: string;
  className: string;
  "aria-label"?: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

export function Frame({
  label,
  name,
  hint,
  problem,
  wide,
  after,
  control,
}: FrameProps & { control(props: Described): ReactNode }) {
  const styles = useControlStyles();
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
