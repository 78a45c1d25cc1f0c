import { Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { useId } from "react";

const useStyles = makeStyles({
  choice: { flexDirection: "column", alignItems: "flex-start", padding: "8px 12px", textAlign: "left" },
  detail: { ...typographyStyles.caption1, color: "inherit", marginTop: tokens.spacingVerticalXXS },
});

interface ChoiceProps {
  title: string;
  detail: string;
  isWaiting?: boolean;
  onClick(): void;
}

/** A wide button with a line that says where it leads. */
export function Choice({ title, detail, isWaiting, onClick }: ChoiceProps) {
  const styles = useStyles();
  const id = useId();
  return (
    <Button
      className={styles.choice}
      aria-label={title}
      aria-describedby={id}
      disabledFocusable={isWaiting}
      onClick={onClick}
    >
      {title}
      <span id={id} className={styles.detail}>
        {detail}
      </span>
    </Button>
  );
}
