import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { ChevronDownRegular, ChevronRightRegular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { Boundary } from "./Boundary";

const useStyles = makeStyles({
  disclosure: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  heading: { margin: 0, font: "inherit" },
  button: { width: "100%", justifyContent: "flex-start", textAlign: "left", padding: "8px 0" },
  body: { display: "flex", flexDirection: "column", gap: "12px", paddingBottom: "16px" },
});

export interface DisclosureProps {
  title: string;
  level?: 2 | 3;
  startsOpen?: boolean;
  onOpen?(): void;
  children: ReactNode;
}

/** A heading that opens to show its children, which are not drawn until then. */
export function Disclosure({ title, level = 3, startsOpen = false, onOpen, children }: DisclosureProps) {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(startsOpen);
  const Heading = `h${level}` as const;
  return (
    <div className={styles.disclosure}>
      <Heading className={styles.heading}>
        <Button
          appearance="subtle"
          className={styles.button}
          icon={isOpen ? <ChevronDownRegular /> : <ChevronRightRegular />}
          aria-expanded={isOpen}
          onClick={() => {
            if (!isOpen) onOpen?.();
            setOpen(!isOpen);
          }}
        >
          {title}
        </Button>
      </Heading>
      {isOpen && (
        <div className={styles.body}>
          <Boundary>{children}</Boundary>
        </div>
      )}
    </div>
  );
}
