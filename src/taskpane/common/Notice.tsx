import {
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
  MessageBarTitle,
  Spinner,
  tokens,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Sentence } from "./Page";

const useStyles = makeStyles({
  notice: { flexShrink: 0, overflowWrap: "anywhere" },
  actions: { flexWrap: "wrap", rowGap: "4px" },
  empty: {
    display: "flex",
    flexDirection: "column",
    alignItems: "flex-start",
    gap: "8px",
    padding: "12px",
    border: `1px dashed ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  busy: { justifyContent: "flex-start" },
});

interface NoticeProps {
  intent?: MessageBarIntent;
  title?: string;
  /** Buttons. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** A message in a coloured bar. Without one it draws nothing, so `{action.error}` can be its child. */
export function Notice({ intent = "info", title, actions, children }: NoticeProps) {
  const styles = useStyles();
  if (!children) return null;
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className={styles.notice}
    >
      <MessageBarBody>
        {title && <MessageBarTitle>{title}</MessageBarTitle>}
        {children}
      </MessageBarBody>
      {actions && <MessageBarActions className={styles.actions}>{actions}</MessageBarActions>}
    </MessageBar>
  );
}

/** Says why there is nothing to show, and offers a way on. */
export function EmptyState({ title, actions, children }: Omit<NoticeProps, "intent"> & { title: string }) {
  return (
    <div className={useStyles().empty}>
      <strong>{title}</strong>
      {children && <Sentence>{children}</Sentence>}
      {actions}
    </div>
  );
}

export function Busy({ label = "Reading the sheet…" }: { label?: string }) {
  return <Spinner size="tiny" label={label} className={useStyles().busy} />;
}
